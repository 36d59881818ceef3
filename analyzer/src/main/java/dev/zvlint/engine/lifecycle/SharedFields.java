package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One call leaves a shared array or a reference in a field, a global or a property, and a later one
 * takes it for a plain value of its own. The tables of a class may be shared too.
 */
final class SharedFields {
  /** The letters that parse an array. */
  private static final String ARRAY_LETTERS = "ah";

  private static final char ANY_LETTER = 'z';

  private static final char CLASS_LETTER = 'C';

  /** Code that names this flag knows which classes are shared. */
  private static final String IMMUTABLE_FLAG = ".ZEND_ACC_IMMUTABLE";

  private final Survey survey;

  /** By holder: a deed after which a script shares its array, or it is immutable. */
  private final Map<String, Done> shared = new HashMap<>();

  private final Map<String, Done> references = new HashMap<>();

  private SharedFields(Survey survey) {
    this.survey = survey;
  }

  static List<Hazard> of(Survey survey) {
    SharedFields facts = new SharedFields(survey);
    for (Done store : survey.deeds().all(Verb.STORE)) {
      facts.noteStore(store);
    }
    for (Done keep : survey.deeds().all(Verb.KEEP)) {
      if (keep.deed().sure()
          && keep.deed().value().is(Sort.PROPERTY)
          && facts.isScriptsArray(keep, keep.deed().subject())) {
        facts.shared.putIfAbsent(holder(keep, keep.deed().value()), keep);
      }
    }
    List<Hazard> hazards = new ArrayList<>();
    facts.check(Verb.WRITE, facts.shared, Verb.UNSHARE, Kind.SHARED_FIELD_WRITTEN, hazards);
    facts.check(Verb.READ, facts.references, Verb.TEST, Kind.FIELD_REFERENCE_READ, hazards);
    for (Done marked : survey.deeds().all(Verb.MARKED)) {
      if (facts.evaluatesInSharedClass(marked)) {
        hazards.add(new Charge(Kind.SHARED_CONSTANT_EVALUATED, "", "").at(marked));
      }
    }
    return hazards;
  }

  /**
   * From PHP 8.1 on, opcache shares a class even if some of its constants are yet to be evaluated.
   */
  private boolean evaluatesInSharedClass(Done marked) {
    Deed deed = marked.deed();
    return deed.name().equals(Deed.EVALUATES)
        && deed.sure()
        && deed.subject().is(Sort.SCRIPT)
        && deed.subject().part()
        && deed.subject().number() == CLASS_LETTER
        && survey.environment().program().php().id() >= 80100
        && !survey.mentions(marked.function(), IMMUTABLE_FLAG);
  }

  /** Classes in other files may use a property's name for their own. */
  private static String holder(Done done, Origin origin) {
    if (origin.is(Sort.PROPERTY)) {
      return done.function().span().path() + '.' + origin.name();
    }
    return origin.part() ? "" : origin.cell();
  }

  private void noteStore(Done done) {
    Deed store = done.deed();
    if (!store.sure()) {
      return;
    }
    String cell = holder(done, store.subject());
    if (store.subject().is(Sort.ADDRESS) && !cell.isEmpty() && !store.subject().aliased()) {
      boolean given = store.value().is(Sort.SCRIPT) && survey.isPaid(done);
      if ((store.value().equals(Origin.IMMUTABLE) || (given && isScriptsArray(done, store.value())))
          && !does(Verb.UNSHARE, List.of(done.function()), cell)) {
        shared.putIfAbsent(cell, done);
      } else if (given && isPassedByReference(done)) {
        references.putIfAbsent(cell, done);
      }
    } else if (isGetter(done)) {
      shared.putIfAbsent(store.value().name(), done);
    }
  }

  /** Whether a script's call returns a field's value, which the two then share. */
  private boolean isGetter(Done done) {
    Origin result = done.deed().subject();
    Origin value = done.deed().value();
    return done.function().role() == Function.Role.SCRIPT_ENTRY
        && result.is(Sort.PARAMETER)
        && !result.part()
        && value.is(Sort.CELL)
        && value.owned()
        && !value.part()
        && !value.aliased()
        && !does(Verb.STORE, survey.deeds().reach(List.of(done.function())), value.name())
        && survey.releaseIn(List.of(done.function()), value.name()).isEmpty();
  }

  private boolean isScriptsArray(Done done, Origin value) {
    if (!value.is(Sort.SCRIPT) || value.part() || ARRAY_LETTERS.indexOf(value.number()) < 0) {
      return false;
    }
    for (Deed deed : survey.deeds().of(done.function())) {
      if (deed.is(Verb.UNSHARE) && deed.subject().isSameAs(value)) {
        return false;
      }
    }
    return true;
  }

  private boolean isPassedByReference(Done done) {
    Origin value = done.deed().value();
    List<Declarations.Argument> declared =
        survey.environment().facts().arguments(done.function()).orElse(List.of());
    int position = Integer.parseInt(value.name());
    boolean unwrapped = false;
    for (Deed deed : survey.deeds().of(done.function())) {
      unwrapped |= deed.is(Verb.UNSHARE) && deed.subject().isSameAs(value);
    }
    return value.number() == ANY_LETTER
        && !value.part()
        && !unwrapped
        && position < declared.size()
        && declared.get(position).byReference();
  }

  /** Reports each function that has a use, where neither it nor a caller takes the precaution. */
  private void check(
      Verb use, Map<String, Done> facts, Verb precaution, Kind kind, List<Hazard> hazards) {
    Set<String> seen = new HashSet<>();
    for (Done done : facts.isEmpty() ? List.<Done>of() : survey.deeds().all(use)) {
      String holder = holder(done, done.deed().subject());
      Done cause = facts.get(holder);
      // Reading a property has a second case, for a class that computes it.
      boolean sure = done.deed().sure() || done.deed().subject().is(Sort.PROPERTY);
      if (cause == null || !sure || !seen.add(holder + done.function().name())) {
        continue;
      }
      List<Function> near = new ArrayList<>(survey.environment().facts().callers(done.function()));
      near.add(done.function());
      Set<Function> around = survey.deeds().reach(near);
      if (!does(precaution, around, holder)
          && !does(Verb.STORE, around, holder)
          && !does(Verb.KEEP, around, holder)) {
        hazards.add(
            new Charge(kind, Survey.nameOf(holder), "")
                .step(Action.KEPT, cause.deed().site())
                .assuming(Guess.ANY_STATE)
                .at(done)
                .withCause("content " + holder));
      }
    }
  }

  private boolean does(Verb verb, Iterable<Function> functions, String holder) {
    for (Function function : functions) {
      for (Deed deed : survey.deeds().of(function)) {
        Origin target = verb == Verb.KEEP ? deed.value() : deed.subject();
        if (deed.is(verb) && holder(new Done(function, deed), target).equals(holder)) {
          return true;
        }
      }
    }
    return false;
  }
}
