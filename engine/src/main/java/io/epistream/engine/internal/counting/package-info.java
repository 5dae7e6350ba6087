/** Checks notifications, and counts them into their location's open day. */
package io.epistream.engine.internal.counting;
