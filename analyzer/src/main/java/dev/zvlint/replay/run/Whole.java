package dev.zvlint.replay.run;

/** A struct as a value: a zval, or a cell, that nothing else points to. */
public record Whole(Object content) {}
