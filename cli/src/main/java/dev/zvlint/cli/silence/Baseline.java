package dev.zvlint.cli.silence;

import dev.zvlint.cli.config.Config;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import dev.zvlint.source.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The findings that a project has accepted for now, one a line: path, function, rule, hash. */
public final class Baseline {
  public static final String FILE_NAME = Config.BASELINE_NAME;

  private static final String TITLE = "zvlint baseline version ";
  private static final String VERSION = "1";
  private static final String LEGEND =
      """
      # Known findings, which `zvlint check` leaves out. Update with `zvlint baseline`.
      # path function rule fingerprint
      """;

  /** One line of the file. */
  public record Entry(Path path, String function, String rule, String fingerprint) {
    public boolean isOf(String functionName) {
      return function.equals(Sources.withoutSpace(functionName));
    }
  }

  private final Path file;
  private final Path folder;
  private final String shown;
  private final Map<String, List<Entry>> byFingerprint = new HashMap<>();
  private final Set<Entry> matched = Collections.newSetFromMap(new IdentityHashMap<>());

  private Baseline(Path file, String shown) {
    this.file = file;
    this.folder = file.resolve("..").normalize();
    this.shown = shown;
  }

  /** A baseline with no entries that has yet to be written. */
  public static Baseline empty(Path file, Console console) {
    return new Baseline(file, console.show(file));
  }

  public static Baseline read(Path file, Console console) {
    Baseline baseline = empty(file, console);
    SourceText text = TextFiles.read(file, baseline.shown);
    boolean titled = false;
    for (int number = 1; number <= text.lineCount(); number++) {
      String line = text.line(number).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (titled) {
        baseline.add(baseline.parse(line, number));
      } else {
        baseline.checkTitle(line, number);
        titled = true;
      }
    }
    return baseline;
  }

  /**
   * Whether the finding is recorded: for its own file, or for one that its function has left. The
   * entries that say so are not stale.
   */
  public boolean match(Finding finding, String fingerprint) {
    List<Entry> entries = byFingerprint.getOrDefault(fingerprint, List.of());
    Path path = Path.of(finding.span().path());
    boolean inPlace = false;
    for (Entry entry : entries) {
      if (entry.path().equals(path)) {
        matched.add(entry);
        inPlace = true;
      }
    }
    if (inPlace) {
      return true;
    }
    for (Entry entry : entries) {
      if (!stillDeclares(entry.path(), finding.hazard().witness().function().span())) {
        matched.add(entry);
        return true;
      }
    }
    return false;
  }

  /** Drops the entries that were reviewed and that no finding matched, and returns how many. */
  public int dropStale(List<? extends Predicate<Entry>> reviews) {
    int dropped = 0;
    for (List<Entry> entries : byFingerprint.values()) {
      for (Iterator<Entry> each = entries.iterator(); each.hasNext(); ) {
        Entry entry = each.next();
        if (!matched.contains(entry) && reviews.stream().anyMatch(review -> review.test(entry))) {
          each.remove();
          dropped++;
        }
      }
    }
    return dropped;
  }

  /** Tells a function that was moved from one that was copied, mistake and all. */
  private static boolean stillDeclares(Path file, Span declaration) {
    String line = Sources.readOrEmpty(Path.of(declaration.path())).line(declaration.line());
    return Sources.withoutSpace(Sources.readOrEmpty(file).text())
        .contains(Sources.withoutSpace(line));
  }

  /** Drops the entries of files that are gone, and those whose file and rule were checked anew. */
  public void forget(BiPredicate<Path, String> checked) {
    for (List<Entry> entries : byFingerprint.values()) {
      entries.removeIf(entry -> checked.test(entry.path(), entry.rule()));
      entries.removeIf(entry -> Files.notExists(entry.path()));
    }
  }

  public void record(Finding finding, String fingerprint) {
    String function = Sources.withoutSpace(finding.function());
    add(new Entry(Path.of(finding.span().path()), function, finding.rule(), fingerprint));
  }

  /** Writes the file, and returns how many findings it holds. */
  public int write() {
    SortedSet<String> lines = new TreeSet<>();
    for (List<Entry> entries : byFingerprint.values()) {
      for (Entry entry : entries) {
        String path = Console.relative(folder, entry.path()).replace('\n', '?').replace('\r', '?');
        String prefix = path.startsWith("#") || path.startsWith(" ") ? "./" : "";
        lines.add(
            String.join(" ", prefix + path, entry.function(), entry.rule(), entry.fingerprint()));
      }
    }
    TextFiles.write(
        file,
        shown,
        out -> {
          out.write(TITLE + VERSION + "\n" + LEGEND);
          for (String line : lines) {
            out.write(line + "\n");
          }
        });
    return lines.size();
  }

  private void add(Entry entry) {
    byFingerprint.computeIfAbsent(entry.fingerprint(), key -> new ArrayList<>()).add(entry);
  }

  private void checkTitle(String line, int number) {
    String title = Sources.withoutSpace(line);
    if (!title.startsWith(Sources.withoutSpace(TITLE))) {
      throw new UserError(shown, number, "not a baseline: expected '" + TITLE + VERSION + "'");
    }
    if (!title.equals(Sources.withoutSpace(TITLE + VERSION))) {
      throw new UserError(
          shown, number, "this zvlint reads only version " + VERSION + " of the baseline format");
    }
  }

  /** Reads from the right, since only the path may hold spaces. */
  private Entry parse(String line, int number) {
    List<String> fields = new ArrayList<>();
    String rest = line;
    while (fields.size() < 3) {
      int space = Math.max(rest.lastIndexOf(' '), rest.lastIndexOf('\t'));
      if (space < 0) {
        throw malformed(number);
      }
      fields.add(0, rest.substring(space + 1));
      rest = rest.substring(0, space).stripTrailing();
    }
    if (!isFingerprint(fields.get(2))) {
      throw malformed(number);
    }
    Path path = Console.resolveWritten(folder, rest).orElseThrow(() -> malformed(number));
    return new Entry(path, fields.get(0), fields.get(1), fields.get(2));
  }

  private static boolean isFingerprint(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!HexFormat.isHexDigit(text.charAt(i))) {
        return false;
      }
    }
    return text.length() == Fingerprints.LENGTH;
  }

  private UserError malformed(int number) {
    return new UserError(shown, number, "expected a path, a function, a rule and a fingerprint");
  }
}
