package dev.zvlint.c.preprocess;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * All that some opening {@code #include} lines bring in. Files that open alike start from it, so a
 * project's large common header costs each of them nothing. It goes by identity.
 */
public final class Preamble {
  final Map<String, Macro> macros;
  final Set<String> paths = new HashSet<>();
  final int served;
  final int size;
  private final Preprocessor.Reading reading;
  private final FileDependency inputs;

  Preamble(Map<String, Macro> macros, Preprocessor.Reading reading, int served, int size) {
    this.macros = macros;
    this.reading = reading;
    this.served = served;
    this.size = size;
    inputs = FileDependency.group(reading.tried());
    for (LexedFile header : reading.headers()) {
      paths.add(header.file().path());
    }
  }

  public Preprocessor.Reading reading() {
    return reading;
  }

  /** Every question that reading it asked, as one. */
  public FileDependency inputs() {
    return inputs;
  }
}
