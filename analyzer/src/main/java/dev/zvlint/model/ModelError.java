package dev.zvlint.model;

/** A model entry that cannot be read. The message names its file and line. */
public final class ModelError extends RuntimeException {
  ModelError(String origin, int line, String problem) {
    super(origin + ":" + line + ": " + problem);
  }
}
