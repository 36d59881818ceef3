package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.facts.BodyTraits;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Instance;
import dev.zvlint.engine.survey.Instance.Way;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a store to an owning field that runs again on one struct, with no look at the field in
 * between: a script calls its function twice, or a loop does.
 */
final class RepeatedFills {
  /** Through how many callers the way to a store is followed. */
  private static final int DEEPEST = 3;

  /** The slots that the engine calls again and again on one struct. */
  private static final Set<String> REPEATED =
      Set.of(
          "pdo_stmt_methods.executer",
          "pdo_stmt_methods.fetcher",
          "pdo_stmt_methods.set_attribute",
          "pdo_dbh_methods.set_attribute",
          "php_stream_ops.read",
          "php_stream_ops.write",
          "php_stream_filter_ops.filter",
          "zend_object_iterator_funcs.get_current_data",
          "zend_object_iterator_funcs.rewind",
          "zend_object_handlers.write_property",
          "zend_object_handlers.write_dimension");

  private final Survey survey;
  private final Done fill;
  private final String cell;
  private final String struct;

  private RepeatedFills(Survey survey, Done fill) {
    this.survey = survey;
    this.fill = fill;
    cell = fill.deed().subject().cell();
    struct = Survey.structOf(cell);
  }

  /** Leaves out the functions that are known to overwrite a field. */
  static List<Hazard> of(Survey survey, Set<String> reported) {
    List<Hazard> hazards = new ArrayList<>();
    for (Done fill : survey.deeds().all(Verb.STORE)) {
      Deed store = fill.deed();
      if (store.sure()
          && !store.followed()
          && store.subject().is(Sort.ADDRESS)
          && !store.subject().part()
          && !Survey.structOf(store.subject().cell()).isEmpty()
          && store.value().owned()
          && !(store.value().is(Sort.FRESH) && Kinds.only(store.value().number(), Kinds.RESOURCE))
          && !reported.contains(fill.function().name())
          && !survey.releases(store.subject().cell()).isEmpty()) {
        Optional<Hazard> hazard = new RepeatedFills(survey, fill).check();
        if (hazard.isPresent()) {
          reported.add(fill.function().name());
          hazards.add(hazard.get());
        }
      }
    }
    return hazards;
  }

  private Optional<Hazard> check() {
    if (isReallocated() || makesStruct(fill.function()) || !survey.outlastsItsFunction(fill)) {
      return Optional.empty();
    }
    Instance filled = Instance.meantBy(survey, fill.function(), fill.deed());
    Optional<Site> again = repeater(fill.function(), fill.deed().block(), filled, 0);
    if (again.isEmpty()) {
      return Optional.empty();
    }
    Charge charge = Charge.about(Kind.FIELD_FILLED_AGAIN, cell).assuming(Guess.STRUCT_LIVES_ON);
    return Optional.of(
        (again.get().span().equals(fill.function().span()) ? charge : charge.through(again.get()))
            .at(fill));
  }

  /** A buffer that grows in place is given anew, and nothing is lost. */
  private boolean isReallocated() {
    Type type = survey.typeOf(cell);
    return type.isStruct("smart_str") || type.isStruct("smart_string");
  }

  /** The function or the call that makes a block of a function run twice, unguarded. */
  private Optional<Site> repeater(Function function, int block, Instance filled, int depth) {
    if (filled.way() == Way.OTHER || looksAtStruct(function, block)) {
      return Optional.empty();
    }
    if (isCalledAgain(function, filled)) {
      return Optional.of(new Site(function.span(), function.name(), Site.Source.WRITTEN));
    }
    if (depth == DEEPEST || (filled.way() != Way.PARAMETER && filled.way() != Way.GLOBAL)) {
      return Optional.empty();
    }
    for (Function caller : survey.environment().facts().callers(function)) {
      for (int at = 0; !makesStruct(caller) && at < caller.blocks().size(); at++) {
        for (Instruction instruction : caller.blocks().get(at).instructions()) {
          if (instruction instanceof Instruction.Call call
              && call.name().equals(function.name())
              && filled.slot() < call.arguments().size()) {
            Instance given =
                filled.way() == Way.GLOBAL
                    ? filled
                    : Instance.of(survey, caller, call.arguments().get(filled.slot()));
            if ((given.way() == Way.PARAMETER && loops(caller, at))
                || repeater(caller, at, given, depth + 1).isPresent()) {
              return Optional.of(call.site());
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean isCalledAgain(Function function, Instance filled) {
    if (function.role() != Function.Role.SCRIPT_ENTRY) {
      return REPEATED.contains(survey.environment().facts().slotOf(function))
          && filled.way() == Way.PARAMETER;
    }
    return !function.name().contains("___")
        && switch (filled.way()) {
          case VARIABLE -> filled.isScripts(function);
          // A method's paths follow the values in its own object.
          case THIS -> !ProjectFacts.isZendValue(survey.typeOf(cell));
          default -> filled.way() == Way.GLOBAL && Phases.isModuleGlobals(struct);
        };
  }

  /** In a loop over a table each key comes once, and may choose the field. */
  private boolean loops(Function caller, int block) {
    return Routes.after(caller, block, new BitSet()).get(block)
        && !(BodyTraits.of(caller, survey.environment()).readsKeys()
            && Heuristic.KEY_MAY_CHOOSE_THE_FIELD.applies())
        && !looksAtStruct(caller, block);
  }

  /** Whether the field is seen on a path through a block, or a sibling may guard the store. */
  private boolean looksAtStruct(Function function, int block) {
    for (Function each : survey.deeds().reach(List.of(function))) {
      boolean own = each.span().equals(function.span());
      for (Deed deed : survey.deeds().of(each)) {
        boolean same = deed.subject().cell().equals(cell);
        boolean looks =
            (same && (deed.is(Verb.TEST) || deed.releases() || deed.is(Verb.LOWER)))
                || (same && deed.is(Verb.STORE) && !deed.subject().part() && deed.value().isNull())
                || (deed.is(Verb.STORE) && deed.value().cell().equals(cell))
                || (own
                    && deed.is(Verb.TEST)
                    && isSetBesideIt(deed.subject().cell())
                    && Heuristic.FIELD_SET_BESIDE_A_STORE_GUARDS_IT.applies());
        if (looks && (!own || Routes.sharePath(function, deed.block(), block))) {
          return true;
        }
      }
    }
    return false;
  }

  /** A field that is set where this one is can say that it has been. */
  private boolean isSetBesideIt(String other) {
    for (Done done : survey.deeds().to(other)) {
      // What is stepped on the way in counts calls, such as their depth, and not stores.
      boolean counts =
          done.deed().value().cell().equals(other) && done.deed().block() < fill.deed().block();
      if (done.deed().subject().is(Sort.ADDRESS)
          && !counts
          && done.function().span().equals(fill.function().span())
          && Routes.sharePath(fill.function(), done.deed().block(), fill.deed().block())) {
        return true;
      }
    }
    // A store to a character leaves no deed.
    return survey.typeOf(other) == Type.Basic.CHAR && survey.mentions(fill.function(), other);
  }

  private boolean makesStruct(Function function) {
    for (Deed deed : survey.deeds().of(function)) {
      boolean object =
          deed.value().is(Sort.FRESH) && Kinds.only(deed.value().number(), Kinds.OBJECT);
      if ((deed.is(Verb.MAKE) && deed.name().equals(struct))
          || (object && survey.embedsObject(struct))) {
        return true;
      }
    }
    return false;
  }
}
