package dev.zvlint.cli.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What --fix and --diff do to files. */
class FilesTest extends Sandbox {
  private static final String FAULTY =
      """
      PHP_FUNCTION(f) {
      \tchar *block = emalloc(8); /* déjà */
      \tfree(block); /* vu à */
      \tblock = emalloc(8);
      }
      """;
  private static final String MENDED =
      FAULTY.replace("\tfree", "\tefree").replace("}", "\tefree(block);\n}");

  @ParameterizedTest
  @EnumSource
  void aFileKeepsItsEncodingAndLineEnds(Saved saved) throws IOException {
    Path file = Files.write(folder.resolve("a.c"), saved.encode(FAULTY));
    Result result = run("check", "--fix", "--no-replay");
    assertEquals("zvlint: fixed 2 findings in 1 file\n", result.err());
    assertEquals(0, result.exit());
    assertArrayEquals(saved.encode(MENDED), Files.readAllBytes(file));
  }

  @ParameterizedTest
  @EnumSource
  void gitAppliesTheDiff(Saved saved) throws IOException, InterruptedException {
    git("init", "-q");
    workingDirectory = Files.createDirectory(folder.resolve("sub folder"));
    Path file = Files.write(workingDirectory.resolve("a \"é\".c"), saved.encode(FAULTY));

    Result result = run("check", "--diff");
    assertEquals(1, result.exit());
    assertArrayEquals(saved.encode(FAULTY), Files.readAllBytes(file));

    git("apply", write("fix.patch", result.out()).toString());
    assertArrayEquals(saved.encode(MENDED), Files.readAllBytes(file));
  }

  private void git(String... arguments) throws IOException, InterruptedException {
    Process git =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
            .directory(workingDirectory.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, git.waitFor(), said);
  }

  @Test
  void aFileKeepsItsModeAndLinks() throws IOException {
    Path target = write("store/a.txt", FAULTY);
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-----"));
    Path link = Files.createSymbolicLink(folder.resolve("a.c"), target);
    Path twin = write("store/b.txt", FAULTY.replace("(f)", "(g)"));
    Files.createLink(folder.resolve("b.c"), twin);

    assertEquals(List.of(), findings("--fix", "a.c", "b.c"));

    assertTrue(Files.isSymbolicLink(link));
    assertEquals(MENDED, read("store/a.txt"));
    assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(target)));
    assertEquals(MENDED.replace("(f)", "(g)"), read("store/b.txt"));
    try (Stream<Path> all = Files.walk(folder)) {
      assertEquals(4, all.filter(Files::isRegularFile).count());
    }
  }

  @Test
  void aReadOnlyFileIsLeftAloneAndStillReported() throws IOException {
    Files.setPosixFilePermissions(
        write("a.c", FAULTY), PosixFilePermissions.fromString("r--r--r--"));
    Result result = run("check", "--fix", "--no-replay");
    assertEquals("zvlint: a.c: not fixed: it is read-only\n", result.err());
    assertEquals(2, result.exit());
    assertTrue(result.out().contains("[allocator-mismatch]"), result.out());
    assertEquals(FAULTY, read("a.c"));
  }

  @Test
  void aFileThatChangedSinceItWasReadIsLeftAlone() throws IOException {
    Path file = write("a.c", FAULTY + "/* saved meanwhile */\n");
    Rewrite rewrite = new Rewrite(file, FAULTY.getBytes(UTF_8), MENDED.getBytes(UTF_8), 2);
    assertEquals(Optional.of("it has changed since it was read"), rewrite.write());
    assertEquals(FAULTY + "/* saved meanwhile */\n", read("a.c"));
  }

  @Test
  void onlyTheNamedFilesAreFixed() throws IOException {
    write("a.c", FAULTY);
    write("b.c", leaks("g"));
    assertEquals(List.of(), findings("--fix", "a.c"));
    assertEquals(leaks("g"), read("b.c"));
  }

  @Test
  void diffGoesWithNeitherFixNorFormat() {
    assertRefused("--diff cannot be used with --fix", "check", "--diff", "--fix");
    assertRefused("--diff cannot be used with --format", "check", "--diff", "--format", "json");
  }
}
