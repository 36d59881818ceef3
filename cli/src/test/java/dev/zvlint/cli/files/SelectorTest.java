package dev.zvlint.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.cli.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SelectorTest extends Sandbox {
  @Test
  void theNearestMarkerIsTheRootAndTheRestIsContext() throws IOException {
    touch("outside.c", "repo/.git/HEAD", "repo/src/a.c", "repo/lib/b.cc", "repo/lib/b.h");
    workingDirectory = folder.resolve("repo/src");
    Project project = only("a.c");
    assertEquals(folder.resolve("repo"), project.root());
    assertEquals("repo/src/a.c", names(project.reported()));
    assertEquals("repo/lib/b.cc repo/src/a.c", names(project.sources()));
    assertEquals("repo/lib/b.h", names(project.headers()));
    touch("repo/src/zvlint.toml");
    assertEquals("repo/src/a.c", names(only("a.c").sources()));
  }

  @Test
  void withNoMarkerTheRootIsTheExtensionOrTheWorkingDirectory() throws IOException {
    touch("here/x/a.c", "here/y/b.c", "ext/config.m4", "ext/c.c", "ext/src/d.c", "far/e.c");
    workingDirectory = folder.resolve("here");
    assertEquals("here/x/a.c here/y/b.c", names(only("x/a.c").sources()));
    assertEquals("ext/c.c ext/src/d.c", names(only("../ext/src/d.c").sources()));
    assertEquals("far/e.c", names(only("../far/e.c").sources()));
    assertEquals(3, select(".", "../ext", "../far").projects().size());
  }

  @Test
  void aHugeRootNarrowsToTheExtensionOrTheFolder() throws IOException {
    touch(".git/HEAD", "ext/config.m4", "ext/a.c", "ext/src/b.c", "x/c.c", "x/d.c", "x/sub/e.c");
    for (int i = 0; i < 1000; i++) {
      touch("other/" + i + ".h");
    }
    assertEquals("ext/a.c ext/src/b.c", names(only("ext/src/b.c").sources()));
    assertEquals(List.of(), select("ext").notices());
    assertEquals("x/c.c x/d.c", names(only("x/c.c").sources()));
    assertTrue(select("x/c.c").notices().get(0).contains("too large"));
    touch("zvlint.toml");
    assertEquals(5, only("x/c.c").sources().size());
  }

  @Test
  void inPhpItselfEachExtensionIsAProject() throws IOException {
    touch(".git/HEAD", "main/php.h", "Zend/zend.h", "Zend/zend.c", "ext/a/config.m4", "ext/a/a.c");
    Project project = only("ext/a/a.c");
    assertEquals("ext/a/a.c", names(project.sources()));
    assertEquals("", names(project.headers()));
  }

  @Test
  void walksRespectGitignore() throws IOException {
    write(".gitignore", "\uFEFF# built\r\nbuild/\r\n/top.c\r\n*.gen.c\r\n**/tmp/**\r\n[\r\n");
    write("src/.gitignore", "!keep.gen.c\n");
    write(".git/info/exclude", "mine.c\n");
    touch("a.c", "top.c", "mine.c", "build/b.c", ".libs/c.c", "x/tmp/y/d.c", "notes.txt");
    touch("src/top.c", "src/e.gen.c", "src/keep.gen.c");
    assertEquals("a.c src/keep.gen.c src/top.c", names(only().reported()));
    assertEquals("src/keep.gen.c src/top.c", names(only("src").reported()));
    assertEquals("build/b.c top.c", names(only("build", "top.c").reported()));
  }

  @Test
  void excludesHoldForNamedFilesAndNestedRepositories() throws IOException {
    write("zvlint.toml", "excludes = [\"./vendor\", \"*_old.c\"]");
    touch("a.c", "src/a_old.c", "vendor/v.c", "vendor/v.h", "vendor/sub/.git", "vendor/sub/s.c");
    Project project = only();
    assertEquals("a.c", names(project.reported()));
    assertEquals("a.c", names(project.sources()));
    assertEquals("vendor/v.h", names(project.headers()));
    Result result = run("check", "vendor/v.c");
    assertEquals(0, result.exit());
    assertTrue(result.out().contains("excludes every named file"), result.out());
  }

  @Test
  void linkLoopsEndAndNoFileIsListedTwice() throws IOException {
    touch("p/zvlint.toml", "p/src/a.c", "shared/s.c", "beside.c");
    link("p/alias", "src");
    link("p/alias.c", "src/a.c");
    link("p/src/up", "..");
    link("p/src/above", "../..");
    link("p/self", "self");
    link("p/shared", "../shared");
    link("shared/back", "../p");
    link("shared/again", ".");
    assertEquals("p/shared/s.c p/src/a.c", names(only("p").reported()));
    assertEquals("p/shared/s.c p/src/a.c", names(only("p/alias/a.c").sources()));
  }

  @Test
  void aFileOfAnotherKindIsRefused() throws IOException {
    touch("notes.txt");
    assertRefused("notes.txt: not a C, C++ or Java file, by its name", "check", "notes.txt");
    assertRefused("no C, C++ or Java source file in .", "check");
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      write(name, "");
    }
  }

  private void link(String name, String target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  private Selection select(String... paths) {
    return Selector.select(Stream.of(paths).map(Path::of).toList(), Overrides.NONE, console());
  }

  private Project only(String... paths) {
    List<Project> projects = select(paths).projects();
    assertEquals(1, projects.size());
    return projects.get(0);
  }

  private String names(List<Path> files) {
    return files.stream().map(f -> Console.relative(folder, f)).collect(Collectors.joining(" "));
  }
}
