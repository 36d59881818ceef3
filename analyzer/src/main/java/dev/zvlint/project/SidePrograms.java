package dev.zvlint.project;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * An extension's tests, examples and tools that never touch the Zend API. They are read apart, so
 * that the extension's findings neither depend on them nor wait for them.
 */
final class SidePrograms {
  private static final List<String> FOLDERS =
      List.of("test", "example", "tool", "bench", "benchmark", "fuzz", "fuzzer");

  private final Request whole;
  private final Set<Path> files = new HashSet<>();

  SidePrograms(Request whole, Outlines outlines) {
    this.whole = whole;
    List<Path> reportedHeaders = new ArrayList<>(whole.headers());
    reportedHeaders.retainAll(new HashSet<>(whole.reported()));
    List<Path> apart = new ArrayList<>();
    for (List<Path> kind : List.of(whole.sources(), reportedHeaders)) {
      for (Path file : kind) {
        if (liesApart(whole.root(), file)) {
          apart.add(file);
        }
      }
    }
    outlines.prepare(apart, whole.threads());
    apart.removeIf(file -> outlines.of(file.toString()).touchesZend());
    for (Path source : apart.isEmpty() ? apart : whole.sources()) {
      if (outlines.of(source.toString()).touchesZend()) {
        files.addAll(apart);
        break;
      }
    }
  }

  private static boolean liesApart(Path root, Path file) {
    boolean apart = false;
    for (int i = root.getNameCount(); i < file.getNameCount() - 1; i++) {
      String name = file.getName(i).toString().toLowerCase(Locale.ROOT).replace('_', '-');
      String word = name.substring(name.lastIndexOf('-') + 1);
      apart |= FOLDERS.contains(word.endsWith("s") ? word.substring(0, word.length() - 1) : word);
    }
    return apart && file.startsWith(root) && !file.toString().endsWith(".java");
  }

  /** The request for the extension, which reads one of them only if it calls into it. */
  Request extension() {
    List<Path> sources = new ArrayList<>();
    List<Path> onDemand = new ArrayList<>(whole.onDemand());
    for (Path source : whole.sources()) {
      (files.contains(source) ? onDemand : sources).add(source);
    }
    List<Path> reported = new ArrayList<>(whole.reported());
    reported.removeAll(files);
    return whole.withFiles(sources, onDemand, reported);
  }

  /** Those of some files that are theirs, and that the extension did not lead to. */
  List<Path> among(List<Path> wanted, Session extension) {
    List<Path> theirs = new ArrayList<>();
    for (Path file : wanted) {
      if (files.contains(file) && !extension.covers(file.toString())) {
        theirs.add(file);
      }
    }
    return theirs;
  }

  /** The request for them, which reads the rest of the project as far as they call into it. */
  Request request(Session extension) {
    List<Path> sources = among(whole.sources(), extension);
    List<Path> onDemand = new ArrayList<>(whole.sources());
    onDemand.removeAll(new HashSet<>(sources));
    onDemand.addAll(whole.onDemand());
    return whole.withFiles(sources, onDemand, among(whole.reported(), extension));
  }

  /** None of the extension's entry points leads to them. */
  static Hazard doubted(Hazard hazard) {
    List<Assumption> all = new ArrayList<>(hazard.assumptions());
    all.removeIf(assumption -> assumption.guess() == Guess.FUNCTION_IS_CALLED);
    String function = hazard.witness().function().name();
    all.add(new Assumption(Guess.FUNCTION_IS_CALLED, function, hazard.site()));
    return hazard.withAssumptions(all);
  }
}
