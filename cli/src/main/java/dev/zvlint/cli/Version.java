package dev.zvlint.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The release that this is, as the build recorded it. */
final class Version {
  private Version() {}

  static String number() throws IOException {
    // The module looks only on the class path; Class.getResource searches the JDK first.
    try (InputStream in =
        Version.class.getModule().getResourceAsStream("dev/zvlint/cli/version.txt")) {
      if (in == null) {
        throw new IllegalStateException("the build left out version.txt");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    }
  }
}
