package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;

final class StackZvalEscape extends Rule {
  StackZvalEscape() {
    super("stack-zval-escape", Level.ERROR, Kind.STACK_ZVAL_KEPT);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "The address of a stack zval is kept past its scope.",
        """
        The address of a local zval is returned, or left in a global, a field or a table that
        outlives the function. From PHP 7 the array functions copy the zval, and are safe; in
        PHP 5 they keep the pointer.
        """,
        """
        The next call reuses that part of the stack, so the kept pointer reads another
        function's variables as a zval.
        """,
        """
        static zval *limit;
        static zval limit_storage;

        PHP_FUNCTION(set_limit)
        {
            zend_long number;
            zval value;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &number) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_LONG(&value, number);
            limit = &value;
        }
        """,
        """
        static zval *limit;
        static zval limit_storage;

        PHP_FUNCTION(set_limit)
        {
            zend_long number;
            zval value;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &number) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_LONG(&value, number);
            ZVAL_COPY_VALUE(&limit_storage, &value);
            limit = &limit_storage;
        }
        """,
        562,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    String keeper = terms.holder("a place that outlives it");
    return new Wording(
        terms.subject() + " is on the stack, but its address is kept in " + keeper,
        "the address outlives the function here",
        terms.php5()
            ? "allocate the zval with `MAKE_STD_ZVAL`"
            : "keep a zval, not a pointer to one, and fill it with `ZVAL_COPY_VALUE`");
  }
}
