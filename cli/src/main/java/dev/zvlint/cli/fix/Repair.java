package dev.zvlint.cli.fix;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Options;
import dev.zvlint.cli.run.Run;
import dev.zvlint.event.Fix.Edit;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Fixes;
import dev.zvlint.source.Overlay;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Applies every fix, in memory. Each was checked alone, so the whole project is analysed again with
 * them all; and since a fix can bring a finding out from behind another, that goes on in passes.
 */
public final class Repair {
  private static final int MOST_PASSES = 20;

  private final Options options;
  private final Console console;
  private final Function<Checked, List<Report.Entry>> shown;
  private final long started = System.currentTimeMillis();
  private final Set<String> refusedFunctions = new HashSet<>();
  private final Map<Path, String> refusedFiles = new TreeMap<>();

  /** The files as edited so far, and their analysis. */
  private record Stage(Map<Path, Rewrite> rewrites, Run run) {}

  /** {@code shown} gives the findings of a project that a report would show. */
  public Repair(Options options, Console console, Function<Checked, List<Report.Entry>> shown) {
    this.options = options;
    this.console = console;
    this.shown = shown;
  }

  public Repaired run() {
    Stage first = analysed(Map.of());
    Stage stage = first;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Stage base = stage;
      Optional<Stage> next = Overlay.reading(contents(base.rewrites()), () -> pass(base));
      if (next.isEmpty()) {
        break;
      }
      stage = next.get();
    }
    return new Repaired(
        first.run(), stage.run(), List.copyOf(stage.rewrites().values()), refusedFiles);
  }

  private Stage analysed(Map<Path, Rewrite> rewrites) {
    return new Stage(rewrites, Overlay.reading(contents(rewrites), () -> Run.of(options, console)));
  }

  private static Map<Path, byte[]> contents(Map<Path, Rewrite> rewrites) {
    Map<Path, byte[]> contents = new HashMap<>();
    rewrites.forEach((file, rewrite) -> contents.put(file, rewrite.after()));
    return contents;
  }

  /** Empty if there is nothing left to apply. */
  private Optional<Stage> pass(Stage base) {
    List<Batch> batches = new ArrayList<>();
    for (Checked checked : base.run().projects()) {
      List<Report.Entry> entries = shown.apply(checked);
      for (Report.Entry entry : entries) {
        Path file = Path.of(entry.finding().span().path());
        long modified = file.toFile().lastModified();
        if (modified > started && modified <= System.currentTimeMillis()) {
          refusedFiles.put(file, Rewrite.CHANGED);
        }
      }
      for (Batch batch : Batch.of(entries, checked)) {
        Path file = Path.of(batch.fix().path());
        if (checked.reported().contains(file)
            && !refusedFiles.containsKey(file)
            && !refusedFunctions.contains(batch.function())) {
          batches.add(batch);
        }
      }
    }
    return take(base, new ArrayList<>(), batches);
  }

  /** Adds to those taken as many batches as do no harm with them, halving to find any that does. */
  private Optional<Stage> take(Stage base, List<Batch> taken, List<Batch> batches) {
    if (batches.isEmpty()) {
      return Optional.empty();
    }
    List<Batch> all = new ArrayList<>(taken);
    all.addAll(batches);
    Optional<Stage> tried =
        rewritten(base, all).map(this::analysed).filter(next -> isNoWorse(base.run(), next.run()));
    if (tried.isPresent()) {
      taken.addAll(batches);
      return tried;
    }
    if (batches.size() == 1) {
      refusedFunctions.add(batches.get(0).function());
      return Optional.empty();
    }
    int half = batches.size() / 2;
    Optional<Stage> firstHalf = take(base, taken, batches.subList(0, half));
    return take(base, taken, batches.subList(half, batches.size())).or(() -> firstHalf);
  }

  private Optional<Map<Path, Rewrite>> rewritten(Stage base, List<Batch> batches) {
    Map<Path, List<Batch>> byFile = new TreeMap<>();
    for (Batch batch : batches) {
      byFile.computeIfAbsent(Path.of(batch.fix().path()), file -> new ArrayList<>()).add(batch);
    }
    Map<Path, Rewrite> rewrites = new TreeMap<>(base.rewrites());
    for (Map.Entry<Path, List<Batch>> file : byFile.entrySet()) {
      Optional<Rewrite> rewrite = rewritten(file.getKey(), file.getValue(), base);
      if (rewrite.isEmpty()) {
        return Optional.empty();
      }
      rewrites.put(file.getKey(), rewrite.get());
    }
    return Optional.of(rewrites);
  }

  private Optional<Rewrite> rewritten(Path file, List<Batch> batches, Stage base) {
    Rewrite earlier = base.rewrites().get(file);
    int findings = earlier == null ? 0 : earlier.findings();
    List<Edit> edits = new ArrayList<>();
    for (Batch batch : batches) {
      edits.addAll(batch.fix().edits());
      findings += batch.hazards().size();
    }
    edits.sort(Comparator.comparingInt(Edit::line));
    try {
      byte[] current = SourceText.bytes(file);
      Optional<byte[]> edited = EditedBytes.of(current, edits);
      byte[] original = earlier == null ? current : earlier.before();
      return edited.isEmpty()
          ? Optional.empty()
          : Optional.of(new Rewrite(file, original, edited.get(), findings));
    } catch (UnreadableSource unreadable) {
      refusedFiles.put(file, unreadable.reason());
      return Optional.empty();
    }
  }

  /** Whether as much is analysed as before, and no function has more hazards of any sort. */
  private static boolean isNoWorse(Run before, Run after) {
    if (after.total().analysed() < before.total().analysed()
        || after.projects().size() != before.projects().size()) {
      return false;
    }
    for (int i = 0; i < before.projects().size(); i++) {
      Checked old = before.projects().get(i);
      Analysis edited = after.projects().get(i).analysis();
      for (Hazard hazard : edited.hazards()) {
        int count = countLike(hazard, edited);
        // Mending a leak can bring that one out from behind it, and each fix was checked for it.
        if (hazard.kind() != Hazard.Kind.REQUEST_LOST_IN_BAILOUT
            && count > countLike(hazard, old.analysis())
            && count > new Fixes(old.readings()).countLike(hazard)) {
          return false;
        }
      }
    }
    return true;
  }

  private static int countLike(Hazard hazard, Analysis analysis) {
    int count = 0;
    for (Hazard other : analysis.hazards()) {
      if (HazardFamily.areAlike(other.kind(), hazard.kind())
          && other.witness().function().name().equals(hazard.witness().function().name())
          && other.site().span().path().equals(hazard.site().span().path())) {
        count++;
      }
    }
    return count;
  }
}
