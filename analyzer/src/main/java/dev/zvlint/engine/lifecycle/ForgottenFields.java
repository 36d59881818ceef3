package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Destructor;
import dev.zvlint.engine.survey.ObjectClass;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.engine.survey.Survey.Field;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reports the fields that a destructor leaves alone though they are given owned values. */
final class ForgottenFields {
  private final Survey survey;
  private final List<Hazard> hazards = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();

  private ForgottenFields(Survey survey) {
    this.survey = survey;
  }

  static List<Hazard> of(Survey survey, List<ObjectClass> classes) {
    ForgottenFields check = new ForgottenFields(survey);
    for (ObjectClass type : classes) {
      check.object(type);
    }
    for (Destructor destructor : Destructor.all(survey, classes)) {
      check.destructor(destructor);
      check.hazards.addAll(HalfReleasedFields.of(survey, destructor));
    }
    for (Function function : survey.environment().program().functions()) {
      if (Destructor.mustFree(survey, function)) {
        check.ownStruct(function);
      }
    }
    check.requestShutdown();
    return check.hazards;
  }

  private void object(ObjectClass type) {
    if (type.isStandard(Slots.FREE) && type.isStandard(Slots.DESTRUCT)) {
      for (Field field : survey.fields(type.struct())) {
        Optional<Done> fill = neverReleased(field, Optional.empty());
        if (fill.isPresent() && reported.add(type.struct())) {
          hazards.add(
              charge(Kind.NO_FREE_HANDLER, field, fill.get())
                  .at(type.slot(Slots.OFFSET).orElse(type.start())));
        }
      }
    }
  }

  private void destructor(Destructor destructor) {
    Function function = destructor.function();
    String struct = destructor.struct();
    Collection<Function> teardown = survey.deeds().reach(List.of(function));
    for (Field field : survey.fields(struct)) {
      Optional<Done> fill =
          field.struct().equals(struct)
              ? neverReleased(field, Optional.of(function.span()))
              : Optional.empty();
      if (fill.isEmpty() && field.struct().equals(struct)) {
        fill = leftToChance(field, destructor);
      }
      if (fill.isEmpty()
          || isOnlyShown(fill.get(), destructor)
          || survey.isNamesakeIn(function, struct)) {
        continue;
      }
      Optional<Done> lowered = loweredBy(function, field);
      if (lowered.isPresent()) {
        hazards.add(charge(Kind.FIELD_ONLY_LOWERED, field, fill.get()).at(lowered.get()));
      } else if (!survey.mentions(teardown, field.cell())
          && !(releasesNamesake(teardown, field)
              && Heuristic.DESTRUCTOR_MAY_CAST_ITS_STRUCT.applies())) {
        hazards.add(charge(Kind.FIELD_FORGOTTEN, field, fill.get()).at(function));
      }
    }
  }

  /**
   * A store whose value is released only by code that need not run before the destructor, such as a
   * method that closes, a later event, or another way to free the struct.
   */
  private Optional<Done> leftToChance(Field field, Destructor destructor) {
    Optional<Done> owned = Optional.empty();
    for (Done fill : survey.fills(field.cell())) {
      if (owned.isEmpty() && isOwned(fill, field) && survey.outlastsItsFunction(fill)) {
        owned = Optional.of(fill);
      }
    }
    for (Done done : owned.isEmpty() ? List.<Done>of() : survey.deeds().to(field.cell())) {
      boolean ends = done.deed().is(Verb.LOWER) || (done.deed().releases() && !isRefilled(done));
      if ((ends && !mayNotRun(done.function(), destructor))
          || (done.deed().is(Verb.PASS_ON) && mayBeFreedThere(done.deed(), field))) {
        return Optional.empty();
      }
    }
    return owned;
  }

  private boolean mayNotRun(Function releaser, Destructor destructor) {
    ProjectFacts facts = survey.environment().facts();
    if (survey.deeds().reach(facts.callers(destructor.function())).contains(releaser)) {
      return false;
    }
    for (Deed deed : survey.deeds().of(releaser)) {
      if (deed.is(Verb.DISCARD) && deed.name().equals(destructor.struct())) {
        return destructor.frees();
      }
    }
    return releaser.role() == Function.Role.SCRIPT_ENTRY
        ? !releaser.name().endsWith("___destruct")
        : facts.isCallback(releaser)
            && facts.callers(releaser).isEmpty()
            && releaser.parameterCount() > 1;
  }

  /** A struct on the stack may be lent what the code around it goes on to release. */
  private boolean isOnlyShown(Done fill, Destructor destructor) {
    return fill.deed().followed()
        && !destructor.frees()
        && !survey.embedsEngineStruct(destructor.struct())
        && Heuristic.STACK_STRUCT_MAY_BE_LENT_A_VALUE.applies();
  }

  /** Nothing frees a struct that the project allocates, and whose fields this destructor ends. */
  private void ownStruct(Function destructor) {
    String struct = "";
    for (Function function : survey.deeds().reach(List.of(destructor))) {
      for (Deed deed : survey.deeds().of(function)) {
        if (deed.is(Verb.DISCARD)
            || (deed.subject().isFromCaller() && (deed.is(Verb.FREE) || deed.is(Verb.PASS_ON)))) {
          return;
        }
      }
    }
    for (String cell : new TreeSet<>(survey.environment().facts().mentioned(destructor))) {
      struct = struct.isEmpty() && !Phases.isGlobal(cell) ? Survey.structOf(cell) : struct;
    }
    for (Done discard : survey.deeds().all(Verb.DISCARD)) {
      if (discard.deed().name().equals(struct) && !discard.deed().subject().is(Sort.FRESH)) {
        return;
      }
    }
    for (Done made : survey.deeds().all(Verb.MAKE)) {
      if (made.deed().name().equals(struct) && !survey.embedsEngineStruct(struct)) {
        hazards.add(
            new Charge(Kind.STRUCT_FORGOTTEN, struct, "")
                .step(Action.CREATED, made.deed().site())
                .assuming(Guess.NO_OTHER_RELEASE)
                .at(destructor));
        return;
      }
    }
  }

  private boolean isOwned(Done fill, Field field) {
    return fill.deed().sure() && survey.isPaid(fill) && mustGo(fill, field);
  }

  private boolean releasesNamesake(Collection<Function> teardown, Field field) {
    for (Function function : teardown) {
      for (Deed deed : survey.deeds().of(function)) {
        String cell = deed.subject().cell();
        if (deed.releases() && Survey.nameOf(cell).equals(field.name())) {
          if (namesUpTo(cell).equals(namesUpTo(field.cell()))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Structs that are cast to each other start alike. */
  private List<String> namesUpTo(String cell) {
    List<String> names = new ArrayList<>();
    for (Field field : survey.fields(Survey.structOf(cell))) {
      names.add(field.name());
      if (field.cell().equals(cell)) {
        break;
      }
    }
    return names;
  }

  /** A setter gives up the old value, and so leaves the last one to the destructor. */
  private boolean isRefilled(Done release) {
    List<Deed> deeds = survey.deeds().of(release.function());
    for (Deed later : deeds.subList(deeds.indexOf(release.deed()) + 1, deeds.size())) {
      if (later.is(Verb.STORE)
          && later.subject().cell().equals(release.deed().subject().cell())
          && !later.value().isNull()) {
        return true;
      }
    }
    return false;
  }

  private Optional<Done> loweredBy(Function function, Field field) {
    List<Done> lowered = new ArrayList<>();
    for (Done done : survey.deeds().to(field.cell())) {
      if (done.deed().subject().part() && field.type() instanceof Type.Pointer) {
        // What is lowered is an element, and not what the field was given.
        continue;
      }
      if (done.deed().is(Verb.PASS_ON) && done.function().span().equals(function.span())) {
        return Optional.empty();
      } else if (done.deed().is(Verb.LOWER) && done.function().span().equals(function.span())) {
        lowered.add(done);
      }
    }
    return lowered.isEmpty() ? Optional.empty() : Optional.of(lowered.get(0));
  }

  /** The module's globals are a struct that the start of a request fills and its end destroys. */
  private void requestShutdown() {
    Collection<Function> startup = survey.reach(Function.Role.REQUEST_STARTUP);
    for (Function end : survey.environment().program().functions(Function.Role.REQUEST_SHUTDOWN)) {
      Set<String> structs = new HashSet<>();
      for (Deed deed : survey.deeds().of(end)) {
        String struct = Survey.structOf(deed.subject().cell());
        if (deed.releases() && Phases.isModuleGlobals(struct) && structs.add(struct)) {
          for (Field field : survey.fields(struct)) {
            Optional<Done> fill = neverReleased(field, Optional.empty());
            if (fill.isPresent()
                && startup.contains(fill.get().function())
                && !survey.mentions(survey.deeds().reach(List.of(end)), field.cell())
                && reported.add(field.cell())) {
              hazards.add(charge(Kind.GLOBAL_FORGOTTEN, field, fill.get()).at(end));
            }
          }
        }
      }
    }
  }

  private static Charge charge(Kind kind, Field field, Done fill) {
    return Charge.about(kind, field.cell())
        .filledBy(fill)
        .ofType(field.type())
        .assuming(Guess.NO_OTHER_RELEASE);
  }

  /**
   * A store that gives a field an owned value, if nothing can be what gives that up. Lowering its
   * count can, in any function but the given one.
   */
  private Optional<Done> neverReleased(Field field, Optional<Span> lowerer) {
    Optional<Done> owned = Optional.empty();
    for (Done fill : survey.fills(field.cell())) {
      if (owned.isEmpty() && isOwned(fill, field)) {
        owned = Optional.of(fill);
      }
    }
    for (Done done : owned.isEmpty() ? List.<Done>of() : survey.deeds().to(field.cell())) {
      if ((done.deed().releases() && !isRefilled(done))
          || (done.deed().is(Verb.LOWER) && !lowerer.equals(Optional.of(done.function().span())))
          || (done.deed().is(Verb.PASS_ON) && mayBeFreedThere(done.deed(), field))) {
        return Optional.empty();
      }
    }
    return owned;
  }

  /** A resource ends with the request, and an embedded object with its struct. */
  private static boolean mustGo(Done fill, Field field) {
    Origin value = fill.deed().value();
    Type type = field.type();
    if (value.is(Sort.FRESH) && Kinds.only(value.number(), Kinds.RESOURCE)) {
      return false;
    }
    return isCounted(type)
        || (value.is(Sort.FRESH)
            && !type.isStruct(Slots.OBJECT)
            && (!value.aliased()
                || !Heuristic.BLOCK_IN_A_VARIABLE_MAY_BE_LINKED.applies()
                || type.pointee() == Type.Basic.CHAR));
  }

  private static boolean isCounted(Type type) {
    return ProjectFacts.isZendValue(type)
        || type.isStruct("zend_fcall_info")
        || type.pointee().isStruct("HashTable")
        || type.pointee().isStruct(Slots.OBJECT);
  }

  /** A library knows nothing of zvals, and the model says what PHP does to a table. */
  private static boolean mayBeFreedThere(Deed passing, Field field) {
    boolean table = field.type().isStruct("HashTable") && passing.name().isEmpty();
    return !ProjectFacts.isZendValue(field.type())
        && !table
        && Heuristic.PASSED_ON_FIELD_MAY_BE_FREED.applies();
  }
}
