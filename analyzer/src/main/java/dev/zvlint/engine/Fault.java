package dev.zvlint.engine;

/**
 * Names a hazard to the callers of its function, which are all in its file.
 *
 * @param index among the hazards of the function's outcome
 */
public record Fault(String function, int index) {}
