package dev.zvlint.cli.fix;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In each case, lines that start with "-" go and those with "+" come. A comment that starts with
 * "left:" stands for a finding that must get no fix.
 */
class RecipesTest extends Sandbox {
  private static String side(String marked, String without) {
    return marked
        .lines()
        .filter(line -> !line.startsWith(without))
        .map(line -> line.replaceFirst("^[-+]", "") + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layout",
        "releases",
        "counts",
        "zvals",
        "classes",
        "callees",
        "idioms",
        "refused"
      })
  void fixesReadAsMarked(String name) throws IOException {
    String marked = resource("fixes/" + name + ".txt");
    write("a.c", side(marked, "+"));

    long left = marked.lines().filter(line -> line.startsWith("/* left:")).count();
    int found = findings("--fix", "--no-replay").size();
    assertEquals(side(marked, "-"), read("a.c"));
    assertEquals(left, found);

    assertEquals("zvlint: no finding has a fix\n", run("check", "--fix", "--no-replay").err());
    assertEquals(side(marked, "-"), read("a.c"));
  }
}
