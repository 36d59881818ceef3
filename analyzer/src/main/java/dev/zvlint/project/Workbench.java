package dev.zvlint.project;

import dev.zvlint.engine.Reanalysis;
import dev.zvlint.event.Allowance;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.fix.Bench;
import dev.zvlint.fix.Mender;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.source.Overlay;
import dev.zvlint.source.SourceText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Tries edits of one function against the session that analysed it. */
final class Workbench implements Bench {
  private static final int COST_OF_READING = 150;

  private final Session session;
  private final Reanalysis reanalysis;
  private final EditedFile file;
  private final Function function;
  private final PhpVersion oldest;
  private final Allowance allowance;

  Workbench(
      Session session, EditedFile file, Function function, PhpVersion oldest, Allowance allowance) {
    this.allowance = allowance;
    this.session = session;
    this.file = file;
    this.function = function;
    this.oldest = oldest;
    reanalysis = session.reanalysis();
  }

  Optional<Fix> mend(List<Hazard> findings) {
    Reading original = new Reading(file.around(function), function, inactive(file.unit()));
    return Mender.mend(this, original, reanalysis.hazards(function), findings);
  }

  @Override
  public Optional<Reading> read(SourceText text) {
    if (!allowance.spend(COST_OF_READING)) {
      return Optional.empty();
    }
    Path path = Path.of(function.span().path());
    Unit unit =
        Overlay.reading(
            Map.of(path, text.text().getBytes(StandardCharsets.UTF_8)), () -> session.reread(path));
    for (Function edited : unit.functions()) {
      if (edited.span().equals(function.span()) && edited.name().equals(function.name())) {
        return Optional.of(new Reading(text, edited, inactive(unit)));
      }
    }
    return Optional.empty();
  }

  private static List<Span> inactive(Unit unit) {
    List<Span> regions = new ArrayList<>();
    for (Unit.Inactive region : unit.inactive()) {
      if (region.span().path().equals(unit.path())) {
        regions.add(region.span());
      }
    }
    return regions;
  }

  @Override
  public Optional<Recheck> analyse(
      Function edited, List<Probe> probes, Predicate<Recheck> promising) {
    return reanalysis.of(function, edited, probes, promising, allowance);
  }

  @Override
  public boolean hasWorkLeft() {
    return allowance.left() >= COST_OF_READING;
  }

  @Override
  public Program program() {
    return session.program();
  }

  @Override
  public PhpVersion oldest() {
    return oldest;
  }

  @Override
  public boolean hasInSight(String text) {
    return file.hasAbove(function, text);
  }
}
