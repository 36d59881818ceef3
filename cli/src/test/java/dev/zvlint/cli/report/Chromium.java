package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Loads local pages in a headless browser. */
record Chromium(Path program) {

  /** Finds the browser on the PATH. Without one the test is skipped, unless it is required. */
  static Chromium find() {
    for (String name : List.of("chromium", "chromium-browser", "google-chrome")) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return new Chromium(Path.of(folder, name));
        }
      }
    }
    assertFalse(Boolean.getBoolean("zvlint.requireChromium"), "no chromium on the PATH");
    String message = "SKIPPED: the HTML report's browser tests need chromium on the PATH";
    System.err.println(message);
    return abort(message);
  }

  /** The page's DOM once it has loaded. The browser's own files go beside the page. */
  String dom(Path page) throws IOException, InterruptedException {
    Path dom = page.resolveSibling("dom.html");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox.
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "the browser hangs");
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(dom);
  }
}
