package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import java.util.Optional;

final class UninitializedZval extends Rule {
  UninitializedZval() {
    super("uninitialized-zval", Level.ERROR, Kind.UNSET_ZVAL_READ, Kind.USED_BEFORE_SET_UP);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A zval is read or released before it was set.",
        """
        A path on which a local zval is read, passed on or released before anything gave it a
        type. The usual causes are a `goto` past its first assignment, and a call that sets it
        only on success.
        """,
        """
        The zval holds whatever was on the stack. If that looks like a refcounted type, a
        release follows a stale pointer and frees someone else's value.
        """,
        """
        PHP_FUNCTION(print_name)
        {
            zend_string *name;
            zval copy;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == FAILURE) {
                RETURN_THROWS();
            }
            if (ZSTR_LEN(name) > 0) {
                ZVAL_STR_COPY(&copy, name);
                php_printf("%s", Z_STRVAL(copy));
            }
            zval_ptr_dtor(&copy);
        }
        """,
        """
        PHP_FUNCTION(print_name)
        {
            zend_string *name;
            zval copy;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_UNDEF(&copy);
            if (ZSTR_LEN(name) > 0) {
                ZVAL_STR_COPY(&copy, name);
                php_printf("%s", Z_STRVAL(copy));
            }
            zval_ptr_dtor(&copy);
        }
        """,
        457,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("gives a local zval a first value, where any value will do");
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.USED_BEFORE_SET_UP)) {
      return terms.php5()
          ? new Wording(
              "the count of " + terms.subject() + " is used before it is set",
              "used here" + terms.byApi() + ", still unset",
              "set the count before the zval is used")
          : new Wording(
              "the properties of " + terms.subject() + " are released before they are set",
              "released here" + terms.byApi() + ", still unset",
              "set the properties up when the object is made");
    }
    if (terms.subject().contains("return_value") && terms.api().startsWith("add_")) {
      return new Wording(
          terms.subject() + " is added to before it is made an array",
          "added to here" + terms.byApi() + ", but still null",
          "make it an array first");
    }
    String use =
        terms.lastAction() == Action.RELEASED || terms.api().contains("dtor") ? "released" : "read";
    return new Wording(
        terms.subject() + " is " + use + " before it is set",
        use + " here" + terms.byApi() + ", still unset",
        "set it on every path, or do not use it on those that leave it unset");
  }
}
