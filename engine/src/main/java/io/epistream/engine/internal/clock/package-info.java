/** What can go wrong with the host's clock. */
package io.epistream.engine.internal.clock;
