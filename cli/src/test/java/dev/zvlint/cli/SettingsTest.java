package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags and keys that choose files and rules. */
class SettingsTest extends Sandbox {
  private static final String LEAK = "old/a.c:3 warning leak";
  private static final String TWICE = "b.c:5 error double-release";

  @BeforeEach
  void writeSources() throws IOException {
    write("old/a.c", leaks("a"));
    write("b.c", releasesTwice("b"));
    write("zvlint.toml", "");
  }

  @Test
  void selectLeavesOnlyTheRulesNamed() throws IOException {
    write("zvlint.toml", "[rules]\nleak = 'off'");
    assertEquals(List.of(LEAK), findings("--select", "leak"));
    assertEquals(List.of(TWICE, LEAK), findings("--select=leak", "--enable", "double-release"));
    assertEquals(List.of(LEAK), findings("--select", "ALL", "--disable", "double-release"));
    assertRefused("--select: names no rule", "check", "--select", ",");
  }

  @ParameterizedTest
  @ValueSource(strings = {"old", "old/", "./old", "a.c", "**/a.*", "none,old/*.c", "HERE/old"})
  void excludeTakesPatternsAsGitDoes(String pattern) throws IOException {
    assertEquals(List.of(TWICE), findings("--exclude", pattern.replace("HERE", folder.toString())));
  }

  @Test
  void excludeStartsFromTheWorkingDirectoryAndCoversNamedFiles() throws IOException {
    workingDirectory = folder.resolve("old");
    assertEquals(List.of("../" + TWICE), findings("--exclude", "./a.c", "a.c", ".."));
  }

  @Test
  void configStandsInForTheProjectsOwnFile() throws IOException {
    write("zvlint.toml", "broken");
    write("ci/lint.toml", "excludes = ['/old']");
    assertEquals(List.of(TWICE), findings("--config", "ci/lint.toml"));
    assertRefused("none.toml: no such file", "check", "--config", "none.toml");
  }

  @Test
  void namesAreReadInAnyCase() throws IOException {
    write("zvlint.toml", "fail-on = 'Warning'\n[rules]\nLeak = 'ERROR'\ndouble-release = 'Off'");
    assertEquals(List.of("old/a.c:3 error leak"), findings("--format", "JSON"));
    assertEquals(List.of(), findings("--disable", "LEAK"));
    write("zvlint.toml", "[rules]\nleak = 'error'\nLEAK = 'off'");
    assertRefused("zvlint.toml:3: 'leak' is set twice", "check");
  }

  @Test
  void aRuleIsOffForAPath() throws IOException {
    write("old/c.c", releasesTwice("c") + "// zvlint: ignore[leak] not judged here\n");
    write("zvlint.toml", "[per-file-ignores]\n'old/' = ['leak']\n'b.c' = ['all']");
    assertEquals(List.of("old/c.c:5 error double-release"), findings("--enable", "leak"));
    assertFalse(run("check").out().contains("matches no finding"));
    write("zvlint.toml", "[per-file-ignores]\nb.c = ['leak']");
    assertTrue(run("check").err().contains("zvlint.toml:2: expected a quoted pattern"));
  }

  @Test
  void namingASettingsFileChecksItAndNoSource() throws IOException {
    assertEquals(List.of(), findings("zvlint.toml"));
    write("zvlint-baseline.txt", "notes");
    assertTrue(run("check", "zvlint-baseline.txt").err().contains("not a baseline"));
    write("zvlint.toml", "models = ['f(x) = consum(x)']");
    assertTrue(run("check", "zvlint.toml").err().startsWith("zvlint: zvlint.toml:1: "));
  }

  @Test
  void theLaterOfDefineAndUndefineWins() throws IOException {
    write("b.c", "#ifdef BAD\n" + leaks("b") + "#endif\n");
    write("zvlint.toml", "defines = ['BAD']");
    List<String> bad = List.of("b.c:4 warning leak");
    assertEquals(bad, findings("b.c"));
    assertEquals(List.of(), findings("b.c", "-U", "BAD"));
    assertEquals(List.of(), findings("b.c", "-DBAD", "-UBAD"));
    assertEquals(bad, findings("b.c", "-UBAD", "-DBAD=2"));
  }

  @ParameterizedTest
  @CsvSource({"banana,", "x,", "laek, leak", "leaks, leak", "addref, missing-addref"})
  void onlyANearNameIsSuggested(String typed, String meant) {
    String suggestion = meant == null ? "" : "; did you mean '" + meant + "'?";
    assertRefused("explain: unknown rule '" + typed + "'" + suggestion, "explain", typed);
  }
}
