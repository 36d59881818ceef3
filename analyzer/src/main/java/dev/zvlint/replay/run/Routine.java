package dev.zvlint.replay.run;

/** A pointer to a function. */
public record Routine(String name) {}
