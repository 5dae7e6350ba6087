/** Runs surveillance in a loop, on the events of files or on a service's log. */
package io.epistream.engine.internal.replay;
