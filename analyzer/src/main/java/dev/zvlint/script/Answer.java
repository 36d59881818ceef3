package dev.zvlint.script;

/** How one call of a script's function ends. */
public sealed interface Answer {
  record Returns(Value value) implements Answer {}

  /** Sets every reference and property to null and makes the intrusion, before it ends. */
  record Interferes(Answer then) implements Answer {}

  record Throws() implements Answer {}

  record Fatal() implements Answer {}
}
