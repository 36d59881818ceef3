package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class MissingDeref extends Rule {
  MissingDeref() {
    super("missing-deref", Level.ERROR, Kind.REFERENCE_READ, Kind.FIELD_REFERENCE_READ);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A payload is read from a zval that may be a reference.",
        """
        `Z_LVAL`, `Z_STR`, `Z_ARRVAL` and their kin on a zval that may be `IS_REFERENCE` on this
        path: a by-reference argument, or an element whose type was tested through the reference
        but whose payload is read from the outer zval.
        """,
        """
        The payload of a reference is a `zend_reference`. Read as a string or an array it gives
        a wild pointer; read as a number it gives the script a heap address.
        """,
        """
        PHP_FUNCTION(first_length)
        {
            HashTable *list;
            zval *first;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "h", &list) == FAILURE) {
                RETURN_THROWS();
            }
            first = zend_hash_index_find(list, 0);
            if (!first || !Z_ISREF_P(first) || Z_TYPE_P(Z_REFVAL_P(first)) != IS_STRING) {
                RETURN_FALSE;
            }
            RETURN_LONG(Z_STRLEN_P(first));
        }
        """,
        """
        PHP_FUNCTION(first_length)
        {
            HashTable *list;
            zval *first;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "h", &list) == FAILURE) {
                RETURN_THROWS();
            }
            first = zend_hash_index_find(list, 0);
            if (!first || !Z_ISREF_P(first) || Z_TYPE_P(Z_REFVAL_P(first)) != IS_STRING) {
                RETURN_FALSE;
            }
            ZVAL_DEREF(first);
            RETURN_LONG(Z_STRLEN_P(first));
        }
        """,
        843,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("dereferences the zval before it is read");
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        terms.subject()
            + " may be a reference, but "
            + terms.api("this code")
            + " reads it as a plain value",
        "this would read the `zend_reference`, not the value in it",
        "dereference it before its type is tested and its value read");
  }
}
