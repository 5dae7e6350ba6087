/** How a sender tells the service where an export ends. */
package io.epistream.schemas.internal.exports;
