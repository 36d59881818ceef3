package dev.zvlint.cli.report;

import java.io.IOException;
import java.io.Writer;

/** Writes a report in any format. */
public final class Reporters {
  private Reporters() {}

  /** Writes the report and flushes, leaving the writer open. Only text has colour. */
  public static void write(Format format, Report report, Writer out, boolean colour)
      throws IOException {
    throw new UnsupportedOperationException(format + " is not written yet");
  }
}
