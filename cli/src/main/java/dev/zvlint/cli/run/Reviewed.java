package dev.zvlint.cli.run;

import dev.zvlint.cli.silence.Baseline;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Rules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Says which entries of a baseline a project's run would have matched, were they still true. */
public final class Reviewed implements Predicate<Baseline.Entry> {
  private final Checked checked;
  private final Set<Path> analysed;

  public Reviewed(Checked checked) {
    this.checked = checked;
    analysed = new HashSet<>(checked.reported());
    for (Analysis.Failure failure : checked.analysis().failures()) {
      analysed.remove(Path.of(failure.path()));
    }
  }

  @Override
  public boolean test(Baseline.Entry entry) {
    Path file = entry.path();
    boolean gone = file.startsWith(checked.project().scope()) && Files.notExists(file);
    return (gone || analysed.contains(file))
        && checked.rules().isOn(entry.rule(), file)
        && !isIn(checked.analysis().skipped(), entry)
        && !isIn(checked.analysis().coverage().leftOut(), entry)
        && !mayHaveMoved(entry)
        && !needsStrict(entry);
  }

  private static boolean isIn(List<Skipped> unanalysed, Baseline.Entry entry) {
    for (Skipped code : unanalysed) {
      if (entry.path().equals(Path.of(code.span().path())) && mayName(code.function(), entry)) {
        return true;
      }
    }
    return false;
  }

  /** Code that was not read has no name, or the one written: PHP_METHOD(A, b) for zim_A_b. */
  private static boolean mayName(String written, Baseline.Entry entry) {
    int start = Math.max(written.lastIndexOf('('), written.lastIndexOf(',')) + 1;
    String last = written.substring(start).replace(")", "").strip();
    return written.isEmpty()
        || entry.isOf(written)
        || (start > 0 && entry.function().endsWith("_" + last));
  }

  /** Whether its function is now only in files that were not reported on. */
  private boolean mayHaveMoved(Baseline.Entry entry) {
    boolean elsewhere = false;
    for (Function function : checked.analysis().program().functions()) {
      if (entry.isOf(function.name())) {
        Path file = Path.of(function.span().path());
        if (file.equals(entry.path())) {
          return false;
        }
        elsewhere |= !analysed.contains(file);
      }
    }
    return elsewhere;
  }

  private boolean needsStrict(Baseline.Entry entry) {
    for (Hazard hazard : checked.analysis().hazards()) {
      if (entry.isOf(hazard.witness().function().name())
          && Rules.forKind(hazard.kind()).id().equals(entry.rule())
          && checked.rules().levelOf(hazard).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
