package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;

final class CyclicNogcRelease extends Rule {
  CyclicNogcRelease() {
    super("cyclic-nogc-release", Level.NOTE, Kind.RELEASED_WITHOUT_COLLECTOR);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A shared value that may be in a cycle is released without telling the collector.",
        """
        `zval_ptr_dtor_nogc` or `zval_dtor` on an array or object that others may hold too.
        """,
        """
        When a release leaves the count above zero, `zval_ptr_dtor` records the value as a
        possible cycle. These forms do not, so a cycle whose last outside reference goes this
        way stays until the request ends.
        """,
        """
        PHP_FUNCTION(touch_object)
        {
            zval *object, held;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "o", &object) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_COPY(&held, object);
            RETVAL_LONG(Z_OBJ_HANDLE(held));
            zval_ptr_dtor_nogc(&held);
        }
        """,
        """
        PHP_FUNCTION(touch_object)
        {
            zval *object, held;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "o", &object) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_COPY(&held, object);
            RETVAL_LONG(Z_OBJ_HANDLE(held));
            zval_ptr_dtor(&held);
        }
        """,
        401,
        Precision.MEDIUM,
        2.0);
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        terms.subject()
            + " may be in a cycle, but "
            + terms.api("its release")
            + " does not tell the collector",
        "released here, with no check for a cycle",
        "use `zval_ptr_dtor`, which does");
  }
}
