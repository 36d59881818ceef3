package dev.zvlint.cli.git;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.GitSandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class GitExcludesTest extends GitSandbox {
  private static final List<String> KEPT = List.of("a.c:3 warning leak");

  @Test
  void theGlobalFileAppliesUnlessTheRepositorySaysOtherwise() throws IOException {
    write("a.c", leaks("f"));
    write("scratch.c", leaks("g"));
    write(".home/.config/git/ignore", "*.c\n");
    write(".gitignore", "!a.c\n");
    assertEquals(KEPT, findings());
  }

  @Test
  void aSettingNamesTheGlobalFileEvenThroughAnInclude() throws IOException {
    write("a.c", leaks("f"));
    write("scratch.c", leaks("g"));
    write(".home/.config/git/ignore", "a.c\n");
    write(".home/mine", "scratch.c\n");
    write(".home/more", "[core]\n\texcludesFile = ~/mine\n");
    sh("git config --global include.path more");
    assertEquals(KEPT, findings());
  }

  @Test
  void aLinkedWorktreeSharesInfoExclude() throws IOException {
    write("a.c", leaks("f"));
    commit();
    sh("git worktree add -q linked && echo /scratch.c >>.git/info/exclude");
    write("linked/scratch.c", leaks("g"));
    workingDirectory = folder.resolve("linked");
    assertEquals(KEPT, findings());
  }
}
