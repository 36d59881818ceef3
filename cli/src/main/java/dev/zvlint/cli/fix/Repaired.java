package dev.zvlint.cli.fix;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.run.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Files with their fixes applied in memory, ready to be written or printed. */
public final class Repaired {
  private final Run before;
  private final Run after;
  private final List<Rewrite> rewrites;
  private final Map<Path, String> leftAlone;

  Repaired(Run before, Run after, List<Rewrite> rewrites, Map<Path, String> leftAlone) {
    this.before = before;
    this.after = after;
    this.rewrites = rewrites;
    this.leftAlone = new TreeMap<>(leftAlone);
  }

  /** The analysis of the files as they were read. */
  public Run before() {
    return before;
  }

  /** The analysis of the files with every fix. */
  public Run after() {
    return after;
  }

  /** Writes the files and says what was done. False if any had to be left alone. */
  public boolean write(Console console, boolean quiet) {
    List<Rewrite> written = new ArrayList<>();
    for (Rewrite rewrite : rewrites) {
      if (!leftAlone.containsKey(rewrite.file())) {
        rewrite
            .write()
            .ifPresentOrElse(why -> leftAlone.put(rewrite.file(), why), () -> written.add(rewrite));
      }
    }
    tell(written, "fixed ", console, quiet);
    return leftAlone.isEmpty();
  }

  /** A patch with paths relative to a folder. */
  public String patch(Path root, Console console, boolean quiet) throws IOException {
    tell(rewrites, "the patch fixes ", console, quiet);
    return Patch.of(rewrites, root);
  }

  private void tell(List<Rewrite> done, String verb, Console console, boolean quiet) {
    leftAlone.forEach((file, why) -> console.tell(console.show(file) + ": not fixed: " + why));
    if (quiet) {
      return;
    }
    int findings = done.stream().mapToInt(Rewrite::findings).sum();
    if (findings > 0) {
      console.tell(verb + count(findings, "finding") + " in " + count(done.size(), "file"));
    } else if (leftAlone.isEmpty()) {
      console.tell("no finding has a fix");
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
