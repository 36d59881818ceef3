package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Utf8;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Uses zvlint in the usual ways, so that the JVM can list the classes worth keeping in its
 * class-data archive. Takes a folder of examples, and a scratch folder.
 */
public final class TrainingRun {

  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    Path scratch = Path.of(args[1]);
    Console examples = console(Path.of(args[0]), scratch);
    String baseline = scratch.resolve("baseline").toString();
    Main.run(examples, "check", "--strict", "-DNAME", "-I.");
    Main.run(examples, "check", "--format", "json", "--output", scratch.resolve("out").toString());
    Main.run(
        examples, "check", "--format", "sarif", "--report", "markdown=" + scratch.resolve("out"));
    Main.run(
        examples, "check", "--format", "concise", "--report", "github=" + scratch.resolve("out"));
    Main.run(examples, "baseline", "--baseline", baseline);
    Main.run(examples, "check", "--baseline", baseline, ".");
    checkEveryRule(scratch);
    checkOneFileOfCpp(scratch);
    loadOwnClasses();
  }

  /** A lambda is archived only if it has run. */
  private static void checkEveryRule(Path scratch) throws IOException {
    Path project = Files.createDirectories(scratch.resolve("rules/.git")).resolveSibling("");
    for (Rule rule : Rules.all()) {
      Files.writeString(project.resolve(rule.id() + ".c"), rule.doc().bad());
    }
    copy("training.c", project);
    Console console = console(project, scratch);
    Main.run(console, "check", "--strict", "--no-cache");
    Main.run(console, "check", "--strict", "--no-cache", "--format", "json");
    Main.run(console, "check", "--strict", ".");
    // Then one edit, so that stored summaries are read back.
    Path edited = project.resolve("training.c");
    Files.writeString(edited, Files.readString(edited).replace("2.5", "3.5"));
    Main.run(console, "check", "training.c");
  }

  /** With a library and a header, first with an empty cache and then after an edit. */
  private static void checkOneFileOfCpp(Path scratch) throws IOException {
    Path project = Files.createDirectories(scratch.resolve("cpp/.git")).resolveSibling("");
    copy("training.h", project);
    Path library = Files.createDirectories(project.resolve("deps"));
    Files.writeString(library.resolve("size.c"), "int size(void) { return 1; }\n");
    Files.writeString(project.resolve("other.cc"), "#include \"training.h\"\n");
    Console console = console(project, scratch);
    for (String blank : List.of("", "\n")) {
      Files.writeString(
          project.resolve("one.cc"),
          blank + "#include \"training.h\"\nPHP_FUNCTION(one) { demo::use(size()); }\n");
      Main.run(console, "check", "one.cc");
    }
  }

  private static void copy(String resource, Path folder) throws IOException {
    try (InputStream content = TrainingRun.class.getResourceAsStream(resource)) {
      if (content == null) {
        throw new IllegalStateException("the build left out " + resource);
      }
      Files.copy(content, folder.resolve(resource));
    }
  }

  /** Real code needs more of them than any example does. */
  private static void loadOwnClasses() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path", ""))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && name.startsWith("dev/zvlint/")) {
          load(name.substring(0, name.lastIndexOf('.')).replace('/', '.'));
        }
      }
    }
  }

  private static void load(String name) {
    try {
      Class.forName(name, false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException | LinkageError unusable) {
      // Then no run of zvlint loads it either.
    }
  }

  private static Console console(Path folder, Path home) {
    Writer nowhere = Utf8.writer(OutputStream.nullOutputStream());
    Map<String, String> variables = Map.of("HOME", home.toString());
    return new Console(folder, variables, nowhere, new PrintWriter(nowhere), true, true);
  }
}
