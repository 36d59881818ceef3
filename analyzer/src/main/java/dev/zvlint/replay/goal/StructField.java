package dev.zvlint.replay.goal;

/** A member of one of the project's structs. */
public record StructField(String struct, String name) {}
