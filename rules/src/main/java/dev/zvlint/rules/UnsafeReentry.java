package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import java.util.Optional;

final class UnsafeReentry extends Rule {
  UnsafeReentry() {
    super("unsafe-reentry", Level.WARNING, Kind.USED_AFTER_REENTRY, Kind.RELEASED_IN_PLACE);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "Script code runs in the middle of a function, and can free a value that is still in use.",
        """
        A string or array that is only borrowed from a PHP reference, and is used after a call that
        can run a script's code: a callback, a `__toString`, or a destructor. Pointers into it count
        too, as does a loop over it.

        Also a field that is released first and then given a value that the script chooses. The
        release can run a destructor while the field still holds the old value.
        """,
        """
        The script's code can assign to the reference, or call the extension again. Either frees
        the value under the function that is still using it, so a script can corrupt the heap.
        """,
        """
        PHP_FUNCTION(total_width)
        {
            zval *list, *item;
            zend_long width = 0;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a/", &list) == FAILURE) {
                RETURN_THROWS();
            }
            ZEND_HASH_FOREACH_VAL(Z_ARRVAL_P(list), item) {
                zend_string *text = zval_get_string(item);
                width += ZSTR_LEN(text);
                zend_string_release(text);
            } ZEND_HASH_FOREACH_END();
            RETURN_LONG(width);
        }

        ZEND_BEGIN_ARG_INFO_EX(arginfo_total_width, 0, 0, 1)
            ZEND_ARG_INFO(1, list)
        ZEND_END_ARG_INFO()

        const zend_function_entry functions[] = {PHP_FE(total_width, arginfo_total_width) PHP_FE_END};
        """,
        """
        PHP_FUNCTION(total_width)
        {
            zval *list, *item, held;
            zend_long width = 0;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a/", &list) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_COPY(&held, list);
            ZEND_HASH_FOREACH_VAL(Z_ARRVAL(held), item) {
                zend_string *text = zval_get_string(item);
                width += ZSTR_LEN(text);
                zend_string_release(text);
            } ZEND_HASH_FOREACH_END();
            zval_ptr_dtor(&held);
            RETURN_LONG(width);
        }

        ZEND_BEGIN_ARG_INFO_EX(arginfo_total_width, 0, 0, 1)
            ZEND_ARG_INFO(1, list)
        ZEND_END_ARG_INFO()

        const zend_function_entry functions[] = {PHP_FE(total_width, arginfo_total_width) PHP_FE_END};
        """,
        416,
        Precision.MEDIUM,
        7.5);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of(
        "stores a field's new value before it releases the old one, or holds an array for a loop");
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.RELEASED_IN_PLACE)) {
      String old =
          terms.inCallee() ? "the value that " + terms.subject() + " replaces" : terms.subject();
      return new Wording(
          old + " is released while still in place, where its destructor can reach it",
          "only here is it replaced",
          "move the old value to a local, store the new one, and release the local last");
    }
    String code = Phrases.scriptCode(terms.holderOf(Action.RAN_SCRIPT));
    return new Wording(
        terms.typedSubject()
            + " is only borrowed, and "
            + code
            + " can free it before its last use",
        "used here, when it may be gone",
        "hold a reference to it from before that call until after its last use");
  }
}
