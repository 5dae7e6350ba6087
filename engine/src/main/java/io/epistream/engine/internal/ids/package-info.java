/** The ids that a location has counted, so that a repeated one counts once. */
package io.epistream.engine.internal.ids;
