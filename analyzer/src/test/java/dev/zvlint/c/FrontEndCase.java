package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.IrPrinter;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** A throwaway project, and ways to look at what the front end makes of it. */
abstract class FrontEndCase {
  @TempDir Path root;
  PhpVersion php = PhpVersion.DEFAULT;
  private final List<Path> headers = new ArrayList<>();

  Path write(String name, String text) {
    Path file = root.resolve(name);
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (name.endsWith(".h")) {
      headers.add(file);
    }
    return file;
  }

  CFrontEnd frontEnd() {
    return new CFrontEnd(root, headers, php);
  }

  Unit lower(Path file) {
    return frontEnd().lower(file, List.of(), Map.of());
  }

  Unit unit(String source) {
    return lower(write("main.c", source));
  }

  /** The last function of a source that must be lowered in full. */
  Function function(String source) {
    Unit unit = unit(source);
    assertEquals(Optional.empty(), unit.failure());
    assertEquals(List.of(), unit.skipped());
    return unit.functions().get(unit.functions().size() - 1);
  }

  static List<String> names(Unit unit) {
    return unit.functions().stream().map(Function::name).toList();
  }

  /** A function's IR on one line, with temporaries as a bare % and without declarations. */
  static String outline(Function function) {
    return IrPrinter.print(function)
        .lines()
        .map(line -> line.strip().replaceAll("%\\d+", "%"))
        .filter(line -> !line.startsWith("declare "))
        .collect(Collectors.joining("; "))
        .replace(":; ", ": ");
  }

  void assertLowers(String source, String expected) {
    assertEquals(expected, outline(function(source)));
  }

  void assertEmits(String source, String... parts) {
    String actual = outline(function(source));
    for (String part : parts) {
      assertContains(actual, part);
    }
  }

  static void assertContains(String text, String part) {
    assertTrue(text.contains(part), () -> "expected <" + part + "> in <" + text + ">");
  }
}
