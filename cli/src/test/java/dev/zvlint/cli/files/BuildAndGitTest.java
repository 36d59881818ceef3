package dev.zvlint.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.cli.git.Git;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What git tracks is read, and what a build made is not. */
class BuildAndGitTest extends Sandbox {
  @BeforeEach
  void findGit() {
    variables.put("PATH", System.getenv("PATH"));
  }

  private void git(String... args) {
    assertTrue(new Git(folder, console()).output(args).isPresent(), args[0]);
  }

  @Test
  void aTrackedSourceIsReadThoughAPatternIgnoresIt() throws IOException {
    write(".gitignore", "build/\n*_gen.c\n");
    write("a_gen.c", leaks("a"));
    write("b_gen.c", leaks("b"));
    write("build/deep/c.c", leaks("c"));
    write("build/deep/d.c", leaks("d"));
    git("init", "-q");
    git("add", "-f", "a_gen.c", "build/deep/c.c");

    assertEquals(List.of("a_gen.c:3 warning leak", "build/deep/c.c:3 warning leak"), findings());
  }

  @Test
  void aBuildChangesNothing() throws IOException {
    write("config.m4", "PHP_NEW_EXTENSION(a, a.c parser.c shipped.c)\n");
    write("a.c", leaks("a"));
    write("src/parser.y", "");
    write("src/version.h.in", "");
    write("src/shipped.re", "");
    write("src/shipped.c", leaks("shipped"));
    git("init", "-q");
    git("add", ".");
    Result before = run("check", "--format=json");

    write("config.status", "");
    write("config.h.in", "");
    write("config.h", "#define HAVE_A 1\n");
    write("conftest.c", leaks("probe"));
    write("src/parser.tab.c", leaks("parser"));
    write("src/version.h", "static int version(void) { return 1; }\n");
    write("out/CMakeCache.txt", "");
    write("out/copy.c", leaks("copy"));

    assertEquals(before, run("check", "--format=json"));
    assertEquals(List.of("src/shipped.c:3 warning leak"), findings("src"));
    assertEquals(List.of("src/parser.tab.c:3 warning leak"), findings("src/parser.tab.c"));
  }
}
