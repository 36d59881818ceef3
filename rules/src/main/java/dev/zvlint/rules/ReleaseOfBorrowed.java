package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import java.util.Optional;

final class ReleaseOfBorrowed extends Rule {
  ReleaseOfBorrowed() {
    super("release-of-borrowed", Level.ERROR, Kind.BORROWED_RELEASED, Kind.LENT_TEXT_FREED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A value that this code never owned is released.",
        """
        A release of an argument, an array element, a key or a property that the code only
        borrowed, on a path that took no reference to it.
        """,
        """
        The release spends the real owner's reference. The script's variable, or the array that
        holds the value, is left pointing to freed memory.
        """,
        """
        PHP_FUNCTION(name_length)
        {
            zend_string *name;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == FAILURE) {
                RETURN_THROWS();
            }
            RETVAL_LONG(ZSTR_LEN(name));
            zend_string_release(name);
        }
        """,
        """
        PHP_FUNCTION(name_length)
        {
            zend_string *name;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == FAILURE) {
                RETURN_THROWS();
            }
            RETVAL_LONG(ZSTR_LEN(name));
        }
        """,
        911,
        Precision.HIGH,
        7.5);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("removes the release, makes it conditional, or takes a reference");
  }

  @Override
  Wording word(Terms terms) {
    String lender =
        terms.after(Action.RECEIVED) ? "the caller" : codeOr(terms.apiOf(Action.BORROWED), "");
    String from = terms.holder(codeOr(terms.holderOf(Action.BORROWED), lender));
    String borrowed = ", but it is only borrowed" + (from.isEmpty() ? "" : " from " + from);
    if (!terms.counted()) {
      return new Wording(
          terms.subject() + " is freed" + borrowed,
          "freed here, although this code does not own it",
          "free it only on the paths that own it");
    }
    return new Wording(
        terms.subject() + " is released" + borrowed,
        "this drops someone else's reference",
        "release it only on the paths that own a reference");
  }
}
