package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Allocator;
import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The allocator that fills a field must be the one that frees it. */
final class FieldAllocators {
  /** What the model calls it when a table allocates a copy of a struct. */
  private static final String COPIES_IN = "copies_in";

  private final Survey survey;
  private final List<Hazard> hazards = new ArrayList<>();

  private FieldAllocators(Survey survey) {
    this.survey = survey;
  }

  static List<Hazard> of(Survey survey) {
    FieldAllocators check = new FieldAllocators(survey);
    Set<String> seen = new HashSet<>();
    for (Done free : survey.deeds().all(Verb.FREE)) {
      if (isOfContent(free.deed()) && seen.add(free.deed().subject().name())) {
        check.cell(free.deed().subject().name());
      }
    }
    for (Done release : survey.deeds().all(Verb.RELEASE)) {
      if (isOfContent(release.deed()) && seen.add(release.deed().subject().name())) {
        check.cell(release.deed().subject().name());
      }
    }
    check.hazards.addAll(StructAllocators.of(survey));
    for (Done setting : survey.deeds().all(Verb.SET_DESTRUCTOR)) {
      check.table(setting);
    }
    return check.hazards;
  }

  private static boolean isOfContent(Deed free) {
    return (free.is(Verb.FREE) || Allocator.of(free.value()) != Allocator.UNKNOWN)
        && free.sure()
        && free.subject().is(Sort.CELL)
        && !free.subject().part();
  }

  private void cell(String cell) {
    List<Done> fills = new ArrayList<>();
    for (Done fill : survey.fills(cell)) {
      Origin value = fill.deed().value();
      if (!fill.deed().subject().part() && !value.cell().equals(cell)) {
        fills.add(fill);
      }
    }
    List<Done> frees = new ArrayList<>();
    for (Done release : survey.releases(cell)) {
      if (isOfContent(release.deed())) {
        frees.add(release);
      }
    }
    for (Done free : frees) {
      Allocator heap = Allocator.of(free.deed().value());
      if (heap == Allocator.FLAGGED) {
        if (flagged(cell, free, fills)) {
          return;
        }
      } else if (heap != Allocator.UNKNOWN && !free.deed().followed()) {
        fixed(cell, free, fills, frees);
        unflagged(cell, free, fills);
      }
    }
  }

  /** Wrong if no store agrees with it, or if it is the only way in which the field is freed. */
  private void fixed(String cell, Done free, List<Done> fills, List<Done> frees) {
    Allocator heap = Allocator.of(free.deed().value());
    Allocator other = heap == Allocator.REQUEST ? Allocator.PERSISTENT : Allocator.REQUEST;
    List<Done> contrary = new ArrayList<>();
    for (Done fill : fills) {
      if (fill.deed().sure() && fill.deed().value().allocator() == other) {
        contrary.add(fill);
      }
    }
    boolean onlyWay = true;
    for (Done each : frees) {
      onlyWay &= Allocator.of(each.deed().value()) == heap;
    }
    if (contrary.isEmpty() || (contrary.size() < fills.size() && !onlyWay)) {
      return;
    }
    Kind kind =
        heap == Allocator.REQUEST
            ? Kind.PERSISTENT_FIELD_FREED_AS_REQUEST
            : Kind.REQUEST_FIELD_FREED_AS_PERSISTENT;
    hazards.add(
        Charge.about(kind, cell)
            .filledBy(contrary.get(0))
            .assuming(contrary.size() == fills.size() ? Guess.SAME_STRUCT : Guess.MIXED_STORES_MEET)
            .at(free));
  }

  /** A field that is always allocated as its struct's flag says must be freed so too. */
  private void unflagged(String cell, Done free, List<Done> fills) {
    for (Done fill : fills) {
      if (fill.deed().value().allocator() != Allocator.FLAGGED) {
        return;
      }
    }
    String flag = fills.isEmpty() ? "" : fills.get(0).deed().value().name();
    if (Allocator.of(free.deed().value()) == Allocator.REQUEST
        && !survey.fills(flag).isEmpty()
        && !StructAllocators.isTestedBy(survey, free.function(), flag)) {
      hazards.add(
          new Charge(Kind.FREE_IGNORES_ITS_FLAG, Survey.nameOf(cell), Survey.nameOf(flag))
              .filledBy(fills.get(0))
              .assuming(Guess.SAME_STRUCT)
              .at(free));
    }
  }

  /** A field that is freed as its struct's flag says must be allocated so too. */
  private boolean flagged(String cell, Done free, List<Done> fills) {
    String flag = free.deed().value().name();
    if (survey.fills(flag).isEmpty()) {
      return false;
    }
    int before = hazards.size();
    for (Done fill : fills) {
      if (fill.deed().sure()
          && fill.deed().value().allocator() == Allocator.REQUEST
          && !fill.deed().subject().aliased()
          && !heeds(fill, flag)) {
        hazards.add(
            new Charge(Kind.FIELD_IGNORES_ITS_FLAG, Survey.nameOf(cell), Survey.nameOf(flag))
                .step(Action.RELEASED, free.deed().site())
                .assuming(Guess.SAME_STRUCT)
                .at(fill)
                .withCause("flag " + flag));
      }
    }
    return hazards.size() > before;
  }

  /** A helper that makes the store may set the flag to go with it. */
  private boolean heeds(Done fill, String flag) {
    List<Function> own = List.of(fill.function());
    return survey.mentions(fill.deed().followed() ? survey.deeds().reach(own) : own, flag);
  }

  /** A table copies a struct into memory of its own allocator, which its destructor must free. */
  private void table(Done setting) {
    String cell = setting.deed().subject().cell();
    Optional<Done> copy = Optional.empty();
    List<Done> settings = new ArrayList<>();
    Allocator heap = Allocator.UNKNOWN;
    for (Done done : survey.deeds().to(cell)) {
      Deed deed = done.deed();
      if (deed.is(Verb.MARKED) && deed.name().equals(COPIES_IN) && copy.isEmpty()) {
        copy = Optional.of(done);
      } else if (deed.is(Verb.SET_DESTRUCTOR)) {
        settings.add(done);
      } else if (deed.value().is(Sort.FRESH) && deed.site().equals(setting.deed().site())) {
        heap = deed.value().allocator();
      }
    }
    if (copy.isEmpty() || settings.size() != 1 || setting.deed().subject().part()) {
      return;
    }
    if (setting.deed().value().isNull()
        && !survey.environment().facts().runsOutsideRequests(copy.get().function())
        && freesNoElement(cell)) {
      hazards.add(
          Charge.about(Kind.ENTRIES_FORGOTTEN, cell)
              .step(Action.KEPT, copy.get().deed().site())
              .assuming(Guess.NO_OTHER_RELEASE)
              .at(setting));
    }
    Optional<Function> destructor = survey.functionOf(setting);
    for (Deed deed : destructor.isEmpty() ? List.<Deed>of() : survey.deeds().of(destructor.get())) {
      Allocator used = Allocator.of(deed.value());
      if (deed.is(Verb.FREE)
          && deed.sure()
          && deed.subject().is(Sort.TARGET)
          && !deed.followed()
          && used != heap
          && isFixed(used)
          && isFixed(heap)
          && Routes.alwaysRuns(destructor.get(), deed.block())) {
        Kind kind =
            used == Allocator.REQUEST
                ? Kind.PERSISTENT_FIELD_FREED_AS_REQUEST
                : Kind.REQUEST_FIELD_FREED_AS_PERSISTENT;
        hazards.add(
            new Charge(kind, Survey.nameOf(cell) + "[...]", "")
                .step(Action.CREATED, copy.get().deed().site())
                .at(destructor.get(), deed.site()));
      }
    }
  }

  /** Whether the table is destroyed, by code that does nothing else with it. */
  private boolean freesNoElement(String cell) {
    boolean destroyed = false;
    for (Done release : survey.releases(cell)) {
      destroyed = true;
      for (Deed deed : survey.deeds().of(release.function())) {
        if (deed.is(Verb.FREE) && deed.subject().part()) {
          return false;
        }
      }
    }
    return destroyed;
  }

  private static boolean isFixed(Allocator heap) {
    return heap == Allocator.REQUEST || heap == Allocator.PERSISTENT;
  }
}
