package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Utf8;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;

/**
 * Uses zvlint in the usual ways, so that the JVM can list the classes worth keeping in its
 * class-data archive. Takes a folder of examples, and a scratch folder.
 */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] args) {
    Writer nowhere = Utf8.writer(OutputStream.nullOutputStream());
    Map<String, String> variables = Map.of("HOME", args[1]);
    Console console =
        new Console(Path.of(args[0]), variables, nowhere, new PrintWriter(nowhere), true, true);
    String baseline = Path.of(args[1], "baseline").toString();
    Main.run(console, "check", "--strict", "-DNAME", "-I.");
    Main.run(console, "check", "--format", "json", "--output", Path.of(args[1], "out").toString());
    Main.run(console, "check", "--format", "sarif");
    Main.run(console, "baseline", "--baseline", baseline);
    Main.run(console, "check", "--baseline", baseline, ".");
  }
}
