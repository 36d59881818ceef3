package dev.zvlint.project;

import dev.zvlint.event.Allowance;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds checked fixes for the hazards of a project's last analysis. */
public final class Fixes {
  private final Readings readings;
  private final Map<Session, Workshop> shops = new ConcurrentHashMap<>();

  public Fixes(Readings readings) {
    this.readings = readings;
  }

  /**
   * For each group of one function's hazards, the one fix that mends them all.
   *
   * @param work the {@link Allowance} for each hazard
   */
  public List<Optional<Fix>> of(List<List<Hazard>> groups, long work) {
    List<Optional<Fix>> fixes =
        Collections.synchronizedList(
            new ArrayList<>(Collections.nCopies(groups.size(), Optional.<Fix>empty())));
    Workers.forEach(
        groups.size(),
        readings.first().request().threads(),
        index -> fixes.set(index, mend(groups.get(index), work)));
    return fixes;
  }

  private Optional<Fix> mend(List<Hazard> hazards, long work) {
    for (PhpVersion php : readings.versions()) {
      if ((php.major() == 5) != (readings.versions().get(0).major() == 5)) {
        // The same call means different things before and after PHP 7.
        return Optional.empty();
      }
    }
    Workshop shop =
        shops.computeIfAbsent(
            readings.sessionOf(hazards.get(0)), session -> new Workshop(session, oldest(session)));
    return Workbench.mend(shop, hazards, new Allowance(work * hazards.size()));
  }

  /** The oldest version that is named, or that the package's description says it supports. */
  private PhpVersion oldest(Session session) {
    PhpVersion oldest = session.program().php();
    List<PhpVersion> supported = new ArrayList<>(readings.versions());
    if (SupportedVersions.oldestDeclared(session.request().root()) > 0) {
      supported.addAll(SupportedVersions.of(session.request().root(), List.of(oldest)));
    }
    for (PhpVersion version : supported) {
      oldest = version.id() < oldest.id() ? version : oldest;
    }
    return oldest;
  }

  /** How many hazards like one of a later analysis its function had, counting the unreported. */
  public int countLike(Hazard later) {
    Function edited = later.witness().function();
    int count = 0;
    for (Function function : readings.first().program().functions()) {
      if (function.name().equals(edited.name())
          && function.span().path().equals(edited.span().path())) {
        for (Hazard hazard : readings.first().reanalysis().hazards(function)) {
          count += HazardFamily.areAlike(hazard.kind(), later.kind()) ? 1 : 0;
        }
      }
    }
    return count;
  }
}
