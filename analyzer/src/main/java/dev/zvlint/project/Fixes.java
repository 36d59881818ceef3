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
  private final Map<Key, Optional<EditedFile>> files = new ConcurrentHashMap<>();

  private record Key(Session session, String path) {}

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
    Allowance allowance = new Allowance(work * hazards.size());
    Session session = readings.sessionOf(hazards.get(0));
    Function function = hazards.get(0).witness().function();
    if (readings.versions().stream().map(php -> php.major() == 5).distinct().count() > 1) {
      // The same call means different things before and after PHP 7.
      return Optional.empty();
    }
    return files
        .computeIfAbsent(
            new Key(session, function.span().path()),
            key -> EditedFile.of(key.path(), session.program()))
        .flatMap(
            file ->
                new Workbench(session, file, function, oldest(session), allowance).mend(hazards));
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
