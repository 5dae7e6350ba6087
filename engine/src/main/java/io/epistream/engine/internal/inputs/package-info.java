/** What travels to a location's task, on the topic that is keyed by location. */
package io.epistream.engine.internal.inputs;
