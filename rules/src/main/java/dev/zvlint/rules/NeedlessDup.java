package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;

final class NeedlessDup extends Rule {
  NeedlessDup() {
    super("needless-dup", Level.NOTE, Kind.DUPLICATE_UNWRITTEN);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "`ZVAL_DUP` is used where a counted copy would do.",
        """
        A duplicate made with `ZVAL_DUP` that the function never writes to.
        """,
        """
        `ZVAL_DUP` copies every element of an array. `ZVAL_COPY` adds one to its count, and PHP
        copies it later only if someone writes.
        """,
        """
        PHP_FUNCTION(same_list)
        {
            zval *list;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &list) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_DUP(return_value, list);
        }
        """,
        """
        PHP_FUNCTION(same_list)
        {
            zval *list;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &list) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_COPY(return_value, list);
        }
        """,
        1176,
        Precision.MEDIUM,
        0.1);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        terms.subject() + " is a duplicate that is never written to",
        "nothing writes to the duplicate",
        terms.php5()
            ? "share the zval with `Z_ADDREF_P`"
            : "use `ZVAL_COPY`, which only adds a reference");
  }
}
