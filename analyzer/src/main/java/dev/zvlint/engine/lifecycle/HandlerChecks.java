package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.ObjectClass;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.engine.survey.Survey.Field;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds the handlers of one class to what its methods leave in its objects. */
final class HandlerChecks {
  /** The letters that parse a callable or any object. */
  private static final String OPEN_LETTERS = "fFoA";

  /** Those that parse any value, an array, or an object whose class may be the extension's own. */
  private static final String NARROW_LETTERS = "zahHOG";

  /** What the model calls it when a value is taken for a callable. */
  private static final String CALLABLE = "callable";

  private final Survey survey;
  private final ObjectClass type;
  private final List<Field> fields;
  private final List<Hazard> hazards = new ArrayList<>();

  private HandlerChecks(Survey survey, ObjectClass type) {
    this.survey = survey;
    this.type = type;
    fields = survey.fields(type.struct());
  }

  /** Classes that share a struct or a handler share its faults. */
  static List<Hazard> of(Survey survey, List<ObjectClass> classes) {
    List<Hazard> hazards = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (ObjectClass type : classes) {
      for (Hazard hazard : of(survey, type)) {
        String file = hazard.steps().get(0).site().span().path();
        if (seen.add(hazard.kind() + " " + file + " " + hazard.holder() + " " + hazard.subject())) {
          hazards.add(hazard);
        }
      }
    }
    return hazards;
  }

  private static List<Hazard> of(Survey survey, ObjectClass type) {
    HandlerChecks checks = new HandlerChecks(survey, type);
    checks.defaultClone();
    Optional<Function> free = checks.handler(Slots.FREE);
    if (free.isPresent()) {
      Set<Function> teardown = survey.deeds().reach(List.of(free.get()));
      checks.standardPart(free.get());
      checks.collector(teardown);
      checks.cloner(teardown);
      checks.unconstructed(free.get());
    }
    return checks.hazards;
  }

  private Optional<Function> handler(String slot) {
    Optional<Done> install = type.slot(slot);
    return install.isEmpty() ? Optional.empty() : survey.functionOf(install.get());
  }

  /** The engine's clone handler allocates a bare zend_object. */
  private void defaultClone() {
    if (fields.size() > 1
        && type.isStandard(Slots.CLONE)
        && hasObjects()
        && !(mayForbidCloning() && Heuristic.CLONE_METHOD_MAY_REFUSE.applies())) {
      hazards.add(
          new Charge(Kind.CLONE_LACKS_STRUCT, type.table(), type.struct())
              .assuming(Guess.SCRIPT_HAS_THE_OBJECT)
              .at(type.slot(Slots.OFFSET).orElse(type.start())));
    }
  }

  /** Whether some code gives the table to an object, or to a class for its objects. */
  private boolean hasObjects() {
    String table = type.start().deed().subject().cell();
    for (Done use : survey.deeds().to(table)) {
      if (use.deed().is(Verb.PASS_ON)) {
        return true;
      }
    }
    for (Done install : survey.deeds().all(Verb.INSTALL)) {
      if (install.deed().value().cell().equals(table)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayForbidCloning() {
    String file = type.start().function().span().path();
    for (Function method : survey.environment().program().functions(Function.Role.SCRIPT_ENTRY)) {
      if (method.name().endsWith("___clone") && method.span().path().equals(file)) {
        return true;
      }
    }
    return false;
  }

  private void standardPart(Function free) {
    List<Function> ends = new ArrayList<>(List.of(free));
    handler(Slots.DESTRUCT).ifPresent(ends::add);
    for (Function function : survey.deeds().reach(ends)) {
      for (Deed deed : survey.deeds().of(function)) {
        boolean unseen = deed.is(Verb.PASS_ON) && !deed.subject().part();
        if ((deed.is(Verb.MARKED) && deed.name().equals(Slots.FREE))
            || ((unseen || deed.is(Verb.RELEASE)) && isObject(deed.subject(), function, free))) {
          return;
        }
      }
    }
    hazards.add(new Charge(Kind.OBJECT_NOT_DESTROYED, free.name(), type.struct()).at(free));
  }

  private boolean isObject(Origin origin, Function function, Function free) {
    return (origin.isFromCaller() && function.span().equals(free.span()))
        || survey.isObject(origin.cell());
  }

  /** The collector cannot break a cycle that runs through a reference which it is not shown. */
  private void collector(Set<Function> teardown) {
    Optional<Function> shows = handler(Slots.COLLECT);
    if (shows.isEmpty() && !type.isStandard(Slots.COLLECT)) {
      return;
    }
    Set<Function> showing =
        survey.deeds().reach(shows.isEmpty() ? List.of() : List.of(shows.get()));
    List<Done> open = new ArrayList<>();
    List<Done> narrow = new ArrayList<>();
    boolean adjoining = false;
    for (Field field : fields) {
      adjoining =
          survey.mentions(showing, field.cell())
              || (adjoining
                  && field.type().isZval()
                  && Heuristic.ADJOINING_ZVALS_ARE_ONE_TABLE.applies());
      if (!adjoining && survey.releaseIn(teardown, field.cell()).isPresent()) {
        scriptsFill(field, true).ifPresent(open::add);
        scriptsFill(field, false).ifPresent(narrow::add);
      }
    }
    List<Done> hidden = open.isEmpty() ? narrow : open;
    if (hidden.isEmpty()) {
      return;
    }
    Charge charge =
        Charge.about(
                shows.isEmpty() ? Kind.COLLECTOR_NOT_TOLD : Kind.FIELD_HIDDEN_FROM_COLLECTOR,
                hidden.get(0).deed().subject().cell())
            .filledBy(hidden.get(0))
            .assuming(open.isEmpty() ? Guess.VALUE_CLOSES_A_CYCLE : Guess.SCRIPT_MAKES_A_CYCLE);
    Hazard hazard =
        shows.isEmpty()
            ? charge.at(type.slot(Slots.FREE).orElse(type.start()))
            : charge.at(shows.get());
    for (Done other : hidden.subList(1, hidden.size())) {
      hazard = hazard.withCompanion(Survey.nameOf(other.deed().subject().cell()));
    }
    hazards.add(hazard);
  }

  private Optional<Done> scriptsFill(Field field, boolean open) {
    Type held = field.type();
    boolean mayHoldObject =
        held instanceof Type.Struct
            || held.pointee().isStruct(Slots.OBJECT)
            || held.pointee().isStruct("HashTable");
    for (Done fill : mayHoldObject ? survey.fills(field.cell()) : List.<Done>of()) {
      Origin value = fill.deed().value();
      if (value.is(Sort.SCRIPT)
          && !value.part()
          && (open ? isOpen(fill) : (OPEN_LETTERS + NARROW_LETTERS).indexOf(value.number()) >= 0)
          && survey.isPaid(fill)) {
        return Optional.of(fill);
      }
    }
    return Optional.empty();
  }

  /** A parameter that takes any value may be meant for scalars, unless it is used as a callable. */
  private boolean isOpen(Done fill) {
    Origin given = fill.deed().value();
    boolean open = OPEN_LETTERS.indexOf(given.number()) >= 0;
    for (Deed deed : survey.deeds().of(fill.function())) {
      open |=
          deed.is(Verb.MARKED) && deed.name().equals(CALLABLE) && deed.subject().isSameAs(given);
    }
    return open;
  }

  /** What the free handler gives up, a clone needs its own of. */
  private void cloner(Set<Function> teardown) {
    Optional<Function> clone = handler(Slots.CLONE);
    if (clone.isEmpty()) {
      return;
    }
    Set<Function> cloning = survey.deeds().reach(List.of(clone.get()));
    boolean copiesWhole = false;
    for (Function function : cloning) {
      for (Deed deed : survey.deeds().of(function)) {
        copiesWhole |= deed.is(Verb.COPY);
      }
    }
    for (Field field : fields) {
      Optional<Done> release = survey.releaseIn(teardown, field.cell());
      if (release.isEmpty()) {
        continue;
      }
      if (release.get().deed().is(Verb.FREE)) {
        sharedBlock(field, release.get(), cloning);
      }
      List<Done> fills = survey.fills(field.cell());
      if (!copiesWhole && !fills.isEmpty() && !survey.mentions(cloning, field.cell())) {
        hazards.add(
            Charge.about(Kind.FIELD_NOT_CLONED, field.cell())
                .filledBy(fills.get(0))
                .assuming(Guess.CLONE_NEEDS_THE_FIELD)
                .at(clone.get()));
      }
    }
  }

  /** A counted value that is shared unpaid is found on the clone handler's paths. */
  private void sharedBlock(Field field, Done free, Set<Function> cloning) {
    List<Done> fills = new ArrayList<>();
    for (Done fill : survey.fills(field.cell())) {
      if (cloning.contains(fill.function())) {
        fills.add(fill);
      }
    }
    if (fills.size() != 1 || free.deed().subject().part() || !free.deed().sure()) {
      return;
    }
    Deed copy = fills.get(0).deed();
    if (copy.sure()
        && copy.value().is(Sort.CELL)
        && copy.value().name().equals(field.cell())
        && !survey.isPaid(fills.get(0))
        && !(countsAUser(fills.get(0).function(), field)
            && Heuristic.STEPPED_NUMBER_COUNTS_A_CLONE.applies())) {
      hazards.add(
          Charge.about(Kind.FIELD_SHARED_WITH_CLONE, field.cell())
              .step(Action.RELEASED, free.deed().site())
              .assuming(Guess.SCRIPT_HAS_THE_OBJECT)
              .at(fills.get(0)));
    }
  }

  /** Whether a function steps a number in the struct that a field points to. */
  private boolean countsAUser(Function function, Field field) {
    for (Deed deed : survey.deeds().of(function)) {
      String cell = deed.subject().cell();
      if (deed.is(Verb.STORE)
          && deed.value().cell().equals(cell)
          && field.type().pointee().isStruct(Survey.structOf(cell))) {
        return true;
      }
    }
    return false;
  }

  /** A constructor can fail or never run, which leaves the zeros that the object was made with. */
  private void unconstructed(Function free) {
    List<Function> creators = new ArrayList<>();
    for (Done install : survey.deeds().all(Verb.INSTALL)) {
      if (install.deed().name().equals(Slots.CREATE)) {
        survey.functionOf(install).ifPresent(creators::add);
      }
    }
    Set<Function> creating = survey.deeds().reach(creators);
    if (!survey.mentions(creating, type.start().deed().subject().cell())) {
      return;
    }
    for (Field field : fields) {
      Type target = field.type().pointee();
      boolean followed =
          target.isStruct("zend_string")
              || target.isStruct("HashTable")
              || target.isStruct(Slots.OBJECT);
      Optional<Done> release = survey.releaseIn(List.of(free), field.cell());
      if (followed
          && release.isPresent()
          && !survey.mentions(creating, field.cell())
          && release.get().deed().sure()
          && !release.get().deed().followed()
          && Routes.alwaysRuns(free, release.get().deed().block())) {
        hazards.add(
            Charge.about(Kind.UNSET_FIELD_RELEASED, field.cell())
                .ofType(field.type())
                .assuming(Guess.SCRIPT_HAS_THE_OBJECT)
                .at(release.get()));
      }
    }
  }
}
