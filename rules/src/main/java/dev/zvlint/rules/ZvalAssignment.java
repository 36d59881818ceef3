package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;

final class ZvalAssignment extends Rule {
  ZvalAssignment() {
    super("zval-assignment", Level.NOTE, Kind.WHOLE_ZVAL_ASSIGNED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A whole zval is assigned to a slot whose `u2` field is in use.",
        """
        A struct assignment such as `*a = *b`, where `a` is an element of an array or another
        slot that the engine owns.
        """,
        """
        The last four bytes of a zval belong to its container: a hash table keeps its collision
        chain there. The assignment overwrites them, and look-ups then miss keys or never end.
        """,
        """
        PHP_FUNCTION(counter)
        {
            zend_long start;
            zval value, *slot;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &start) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
            add_assoc_long(return_value, "count", 0);
            ZVAL_LONG(&value, start);
            slot = zend_hash_str_find(Z_ARRVAL_P(return_value), ZEND_STRL("count"));
            if (slot) {
                zval_ptr_dtor(slot);
                *slot = value;
            }
        }
        """,
        """
        PHP_FUNCTION(counter)
        {
            zend_long start;
            zval value, *slot;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &start) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
            add_assoc_long(return_value, "count", 0);
            ZVAL_LONG(&value, start);
            slot = zend_hash_str_find(Z_ARRVAL_P(return_value), ZEND_STRL("count"));
            if (slot) {
                zval_ptr_dtor(slot);
                ZVAL_COPY_VALUE(slot, &value);
            }
        }
        """,
        664,
        Precision.MEDIUM,
        4.0);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        "assigning a whole zval to "
            + terms.holder(codeOr(terms.hazard().subject(), "this slot"))
            + " overwrites its `u2` field",
        "this copies the container's bookkeeping too",
        "use `ZVAL_COPY_VALUE`, which copies only the value and its type");
  }
}
