package dev.zvlint.project;

import dev.zvlint.cache.Catalogue;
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
import java.util.function.IntFunction;

/** Finds checked fixes for the hazards of a project's last analysis. */
public final class Fixes {
  private final Readings readings;
  private final Map<Session, Workshop> shops = new ConcurrentHashMap<>();
  private final Map<Session, StoredFixes> stored = new ConcurrentHashMap<>();
  private int sought;

  public Fixes(Readings readings) {
    this.readings = readings;
  }

  /**
   * For each group of one function's hazards, the one fix that mends them all.
   *
   * @param work the {@link Allowance} for each hazard
   */
  public List<Optional<Fix>> of(List<List<Hazard>> groups, long work) {
    return each(groups.size(), i -> mend(groups.get(i), work));
  }

  /** A fix for each hazard by itself, from the cache where it can be. */
  public List<Optional<Fix>> offered(List<Hazard> hazards, long work) {
    int[] numbers = HazardKeys.numbers(hazards);
    List<Optional<Fix>> fixes =
        each(hazards.size(), i -> offered(hazards.get(i), numbers[i], work));
    for (Map.Entry<Session, StoredFixes> shelf : stored.entrySet()) {
      shelf.getKey().saveResults();
      sought += shelf.getValue().save();
    }
    return fixes;
  }

  /** How many of the offered fixes were not in the cache. */
  int sought() {
    return sought;
  }

  private Optional<Fix> offered(Hazard hazard, int number, long work) {
    Session session = readings.sessionOf(hazard);
    Optional<Catalogue> catalogue = session.catalogue();
    return catalogue.isEmpty()
        ? mend(List.of(hazard), work)
        : stored
            .computeIfAbsent(session, same -> new StoredFixes(shop(session), catalogue.get()))
            .fix(hazard, number, work);
  }

  private List<Optional<Fix>> each(int count, IntFunction<Optional<Fix>> search) {
    List<Optional<Fix>> fixes =
        Collections.synchronizedList(
            new ArrayList<>(Collections.nCopies(count, Optional.<Fix>empty())));
    for (PhpVersion php : readings.versions()) {
      if ((php.major() == 5) != (readings.versions().get(0).major() == 5)) {
        // The same call means different things before and after PHP 7.
        return fixes;
      }
    }
    Workers.forEach(
        count, readings.first().request().threads(), i -> fixes.set(i, search.apply(i)));
    return fixes;
  }

  private Optional<Fix> mend(List<Hazard> hazards, long work) {
    Workshop shop = shop(readings.sessionOf(hazards.get(0)));
    return Workbench.mend(shop, hazards, new Allowance(work * hazards.size()), new FixInputs());
  }

  private Workshop shop(Session session) {
    return shops.computeIfAbsent(session, same -> new Workshop(session, oldest(session)));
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
