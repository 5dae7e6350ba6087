/** What a town reports to the places above it, and how they sum those reports. */
package io.epistream.engine.internal.parents;
