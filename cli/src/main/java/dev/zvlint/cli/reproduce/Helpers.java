package dev.zvlint.cli.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.StringJoiner;

/** The functions of helpers.php. Each test carries those that it calls, so that it stands alone. */
final class Helpers {
  private Helpers() {}

  static String text(Set<String> names) {
    StringJoiner text = new StringJoiner("\n\n");
    for (String function : all().strip().split("\n\n", -1)) {
      if (names.stream().anyMatch(name -> function.contains("function " + name + "("))) {
        text.add(function);
      }
    }
    return text.toString();
  }

  private static String all() {
    try (InputStream helpers = Helpers.class.getResourceAsStream("helpers.php")) {
      if (helpers == null) {
        throw new IllegalStateException("helpers.php is missing");
      }
      return new String(helpers.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
