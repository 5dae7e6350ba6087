/** Where surveillance keeps its state: the interface, and the map that a replay uses. */
package io.epistream.engine.internal.store;
