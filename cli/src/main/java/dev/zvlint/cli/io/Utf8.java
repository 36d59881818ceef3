package dev.zvlint.cli.io;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** All output is UTF-8, whatever the locale. */
public final class Utf8 {
  private Utf8() {}

  /** Unlike {@code Files.newBufferedWriter}, does not fail on half a surrogate pair. */
  public static Writer writer(OutputStream stream) {
    return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }
}
