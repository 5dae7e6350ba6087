package io.epistream.engine.internal.counting;

/**
 * Why a notification is not counted.
 *
 * @param reason the kind of fault, in snake case
 */
public record Fault(String reason, String message) {}
