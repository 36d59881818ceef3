package dev.zvlint.engine.survey;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A function after which a struct is used no more.
 *
 * @param frees it frees any struct of the type, so that no other destructor can follow it
 */
public record Destructor(Function function, String struct, boolean frees) {
  /** The slots whose function ends the struct that its argument leads to, and must free that. */
  private static final Set<String> FREEING =
      Set.of(
          "zend_register_list_destructors_ex",
          "php_stream_ops.close",
          "php_stream_filter_ops.dtor",
          "pdo_dbh_methods.closer",
          "pdo_stmt_methods.dtor");

  private static final String ITERATORS = "zend_object_iterator_funcs.dtor";

  /** The slots whose function ends the struct that the engine then frees. */
  private static final Set<String> EMPTYING =
      Set.of(Slots.HANDLERS + "." + Slots.FREE, ITERATORS, "zend_llist_init");

  public static boolean mustFree(Survey survey, Function function) {
    return FREEING.contains(survey.environment().facts().slotOf(function));
  }

  /** Whether the engine calls a function on a struct after all others. */
  public static boolean isLast(Survey survey, Function function) {
    return mustFree(survey, function)
        || EMPTYING.contains(survey.environment().facts().slotOf(function));
  }

  /** Whether the engine frees the function's first argument, other than a table's slot. */
  public static boolean isShownEngineMemory(Survey survey, Function function) {
    return mustFree(survey, function)
        || survey.environment().facts().slotOf(function).equals(ITERATORS);
  }

  public static List<Destructor> all(Survey survey, List<ObjectClass> classes) {
    List<Destructor> all = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (ObjectClass type : classes) {
      Optional<Function> free = type.slot(Slots.FREE).flatMap(survey::functionOf);
      if (free.isPresent()) {
        new Destructor(free.get(), type.struct(), false).addTo(all, seen);
      }
    }
    for (Function function : survey.environment().program().functions()) {
      String slot = survey.environment().facts().slotOf(function);
      boolean frees = FREEING.contains(slot);
      for (Deed deed :
          frees || EMPTYING.contains(slot) ? survey.deeds().of(function) : List.<Deed>of()) {
        String struct = Survey.structOf(deed.subject().cell());
        if (deed.is(Verb.DISCARD) && frees && !deed.followed()) {
          new Destructor(function, deed.name(), true).addTo(all, seen);
        } else if (deed.releases() && !deed.followed() && survey.embedsEngineStruct(struct)) {
          new Destructor(function, struct, false).addTo(all, seen);
        }
      }
    }
    for (Done discard : survey.deeds().all(Verb.DISCARD)) {
      if (!discard.deed().followed() && releasesAField(survey, discard)) {
        // The struct that one field points to may be of a plainer sort than the others.
        boolean any = !discard.deed().subject().is(Sort.CELL) || discard.deed().subject().aliased();
        new Destructor(discard.function(), discard.deed().name(), any).addTo(all, seen);
      }
    }
    for (Function function : survey.environment().program().functions(Function.Role.HELPER)) {
      String struct = emptiedBy(survey, function);
      if (!struct.isEmpty()) {
        new Destructor(function, struct, false).addTo(all, seen);
      }
    }
    return all;
  }

  private void addTo(List<Destructor> all, Set<String> seen) {
    if (seen.add(function.span().path() + ':' + function.name() + ':' + struct)) {
      all.add(this);
    }
  }

  /** A function that frees a struct without looking inside may be undoing its allocation. */
  private static boolean releasesAField(Survey survey, Done discard) {
    for (Deed deed : survey.deeds().of(discard.function())) {
      if ((deed.releases() || deed.is(Verb.LOWER))
          && Survey.structOf(deed.subject().cell()).equals(discard.deed().name())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The struct whose fields a function releases and leaves set, if that is its one parameter. Its
   * callers can do no more with it than to drop it.
   */
  private static String emptiedBy(Survey survey, Function function) {
    String struct = "";
    boolean fits =
        function.parameterCount() == 1 && !(function.resultType() instanceof Type.Pointer);
    for (Deed deed : fits ? survey.deeds().of(function) : List.<Deed>of()) {
      String owner = Survey.structOf(deed.subject().cell());
      if (deed.is(Verb.STORE) && !owner.isEmpty()) {
        return "";
      }
      if (deed.releases()
          && deed.sure()
          && !deed.subject().part()
          && !owner.isEmpty()
          && function.parameters().get(0).type().pointee().isStruct(owner)) {
        struct = owner;
      }
    }
    return struct;
  }
}
