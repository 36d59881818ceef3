package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class BrokenReference extends Rule {
  BrokenReference() {
    super(
        "broken-reference",
        Level.ERROR,
        Kind.REFERENCE_SLOT_OVERWRITTEN,
        Kind.REFERENCE_SET_SHARED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A by-reference argument's slot is overwritten, or a shared PHP 5 zval is made a reference.",
        """
        From PHP 7, a by-reference argument is a slot that holds a `zend_reference`. This rule
        reports a write to the slot itself where the value inside was meant. It learns which
        arguments are by reference from the arginfo.

        In PHP 5 it reports a zval that gets `is_ref` while other variables share it by value.
        """,
        """
        The script's variable never sees the result, and the reference leaks. In PHP 5,
        variables that should be copies start to change together.
        """,
        """
        PHP_FUNCTION(get_status)
        {
            zval *status;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "z", &status) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_LONG(status, 200);
        }

        ZEND_BEGIN_ARG_INFO_EX(arginfo_get_status, 0, 0, 1)
            ZEND_ARG_INFO(1, status)
        ZEND_END_ARG_INFO()

        static const zend_function_entry status_functions[] = {
            PHP_FE(get_status, arginfo_get_status)
            PHP_FE_END
        };
        """,
        """
        PHP_FUNCTION(get_status)
        {
            zval *status;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "z", &status) == FAILURE) {
                RETURN_THROWS();
            }
            ZEND_TRY_ASSIGN_REF_LONG(status, 200);
        }

        ZEND_BEGIN_ARG_INFO_EX(arginfo_get_status, 0, 0, 1)
            ZEND_ARG_INFO(1, status)
        ZEND_END_ARG_INFO()

        static const zend_function_entry status_functions[] = {
            PHP_FE(get_status, arginfo_get_status)
            PHP_FE_END
        };
        """,
        664,
        Precision.HIGH,
        5.3);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("assigns through the reference, from PHP 7.4");
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.REFERENCE_SET_SHARED)) {
      return new Wording(
          terms.subject() + " is made a reference while it may be shared by value",
          "every variable that shares it joins the reference set here",
          "separate it from those who share it by value first");
    }
    return new Wording(
        "by-reference argument "
            + codeOr(terms.hazard().subject(), "slot")
            + " is overwritten, so the script's variable does not change",
        terms.api("this") + " replaces the reference, not the value in it",
        "assign to the value inside the reference, and release the old one");
  }
}
