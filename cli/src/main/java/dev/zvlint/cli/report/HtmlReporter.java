package dev.zvlint.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** One page that holds its own style, script and data, and may load nothing else. */
final class HtmlReporter {
  private final Report report;

  HtmlReporter(Report report) {
    this.report = report;
  }

  void write(Writer out) throws IOException {
    String style = resource("page.css");
    String script = resource("diagram.js") + resource("page.js");
    String policy =
        "default-src 'none'; style-src " + digest(style) + "; script-src " + digest(script);
    // "<" occurs only in the data's strings, where its escape cannot close the element.
    String data = new HtmlData(report).json().replace("<", "\\u003c");
    out.write(
        resource("page.html")
            .replace("@POLICY@", policy)
            .replace("@STYLE@", style)
            .replace("@SCRIPT@", script)
            .replace("@DATA@", data));
  }

  private static String resource(String name) throws IOException {
    try (InputStream input = HtmlReporter.class.getResourceAsStream(name)) {
      if (input == null) {
        throw new IOException("the installation lacks " + name);
      }
      // Browsers hash an element's text after they have normalised its line ends.
      return new String(input.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  private static String digest(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
