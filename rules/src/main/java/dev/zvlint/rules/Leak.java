package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;
import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
import java.util.List;
import java.util.Optional;

final class Leak extends Rule {
  Leak() {
    super(
        "leak",
        Level.WARNING,
        Kind.LOST,
        Kind.SURPLUS_REFERENCE,
        Kind.OWNER_OVERWRITTEN,
        Kind.FIELD_FORGOTTEN,
        Kind.FIELD_ONLY_LOWERED,
        Kind.GLOBAL_FORGOTTEN,
        Kind.FIELD_ONLY_EMPTIED,
        Kind.STRUCT_FORGOTTEN,
        Kind.ENTRIES_FORGOTTEN,
        Kind.FIELD_FILLED_AGAIN,
        Kind.STATIC_FILLED_AGAIN);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "An owned zval, string, array, object, smart_str or block is lost or overwritten.",
        """
        A path on which the code owns a reference or a block and loses its last pointer to it:
        an early return, a variable that is overwritten, a reference added and never dropped, or
        a field that the struct's destructor forgets.

        The finding stands where the value was acquired, and the last step of its path shows
        where it is lost.
        """,
        """
        Request memory comes back only when the request ends, so a worker or a long loop grows
        until it reaches `memory_limit`. A leaked object's destructor runs late, and a leaked
        resource stays open.
        """,
        """
        PHP_FUNCTION(is_keyword)
        {
            zend_string *word, *lower;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &word) == FAILURE) {
                RETURN_THROWS();
            }
            lower = zend_string_tolower(word);
            if (ZSTR_LEN(lower) > 16) {
                RETURN_FALSE;
            }
            RETVAL_BOOL(zend_string_equals_literal(lower, "select"));
            zend_string_release(lower);
        }
        """,
        """
        PHP_FUNCTION(is_keyword)
        {
            zend_string *word, *lower;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &word) == FAILURE) {
                RETURN_THROWS();
            }
            lower = zend_string_tolower(word);
            if (ZSTR_LEN(lower) > 16) {
                zend_string_release(lower);
                RETURN_FALSE;
            }
            RETVAL_BOOL(zend_string_equals_literal(lower, "select"));
            zend_string_release(lower);
        }
        """,
        401,
        Precision.HIGH,
        5.3);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of(
        "adds a release on each path that loses the value, or takes a needless addref away");
  }

  @Override
  Wording word(Terms terms) {
    String it = terms.subject();
    String released = terms.counted() ? "released" : "freed";
    return switch (terms.hazard().kind()) {
      case SURPLUS_REFERENCE ->
          new Wording(
              "the reference added to " + it + " is never released",
              "the added reference is still owned here",
              terms.after(Action.KEPT)
                  ? codeOr(terms.apiOf(Action.KEPT), "the holder")
                      + " takes a reference of its own, so this one is left over"
                  : "give it up on the paths that add it, or do not add it");
      case OWNER_OVERWRITTEN ->
          new Wording(
              terms.holder(it)
                  + " is overwritten without releasing the "
                  + terms.noun()
                  + " it owns",
              "overwritten here, so the old " + terms.noun() + " leaks",
              "give up the old " + terms.noun() + " first, on the paths where there is one");
      case FIELD_FORGOTTEN ->
          new Wording(
              it + " is not " + released + " when " + terms.holder("its struct") + " is destroyed",
              "the struct goes while " + it + " is still owned",
              "give it up here too, unless something else owns it");
      default -> lost(terms, released);
    };
  }

  private static Wording lost(Terms terms, String released) {
    String it = terms.subject();
    if (terms.hazard().subject().isEmpty()) {
      return new Wording(
          "the "
              + terms.noun()
              + " from "
              + codeOr(calleeOf(terms), terms.reportedApi("this expression"))
              + " is never "
              + released,
          "nothing has " + released + " it by here",
          madeByMacro(terms)
              ? terms.reportedApi("the macro") + " has to give it up on this path"
              : "keep it in a variable, and give it up after its last use");
    }
    String leaks = terms.typedSubject() + " leaks: ";
    if (terms.lastAction() != Action.OVERWRITTEN) {
      return new Wording(
          leaks + "it is not " + released + " on this path" + companions(terms),
          "the function ends here, and " + it + " is not " + released,
          help(terms, "before the function ends"));
    }
    if (terms.loopsBack()) {
      return new Wording(
          leaks + "it is not " + released + " before the loop's next pass",
          "the next pass overwrites the last pointer to it",
          help(terms, "before the loop goes round again"));
    }
    return new Wording(
        leaks + "it is overwritten before it is " + released,
        "the last pointer to it is lost here",
        help(terms, "before it is overwritten"));
  }

  /** Whether the value comes from a macro's own text, and not from an argument written to it. */
  private static boolean madeByMacro(Terms terms) {
    return terms.hazard().site().source() == Site.Source.PROJECT_MACRO;
  }

  private static String companions(Terms terms) {
    List<String> others = terms.hazard().companions();
    StringBuilder text =
        new StringBuilder(others.isEmpty() ? "" : others.size() == 1 ? ", nor is " : ", nor are ");
    for (int i = 0; i < others.size(); i++) {
      text.append(i == 0 ? "" : i == others.size() - 1 ? " and " : ", ")
          .append(code(others.get(i)));
    }
    return text.toString();
  }

  /** The project function that made the value, which a macro around the call may hide. */
  private static String calleeOf(Terms terms) {
    List<Step> steps = terms.hazard().steps();
    return !steps.isEmpty() && steps.get(0).action() == Action.CALLED ? steps.get(0).holder() : "";
  }

  private static String help(Terms terms, String otherwise) {
    if (terms.after(Action.CALL_FAILED)) {
      return "it is still owned when "
          + codeOr(terms.apiOf(Action.CALL_FAILED), "the call")
          + " fails, so give it up then";
    }
    return terms.after(Action.KEPT)
        ? "give it up after "
            + codeOr(terms.apiOf(Action.KEPT), "storing it")
            + ", which takes a reference of its own"
        : "on the paths that own it, give it up " + otherwise;
  }
}
