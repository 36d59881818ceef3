package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class UnguardedRefcount extends Rule {
  UnguardedRefcount() {
    super("unguarded-refcount", Level.ERROR, Kind.UNGUARDED_COUNT);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A raw count change is made on a value that may not be refcounted.",
        """
        `Z_ADDREF`, `Z_DELREF`, `GC_ADDREF`, `GC_DELREF` and their kin on a value that a script
        controls, with no test that it is refcounted. A test of the type is not enough for
        strings and arrays, which may be interned or immutable.
        """,
        """
        On an integer or a float the macro treats the number as a pointer and writes through it.
        On a literal it changes memory that opcache shares between processes.
        """,
        """
        PHP_FUNCTION(box)
        {
            zval *item;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "z", &item) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
            Z_ADDREF_P(item);
            add_next_index_zval(return_value, item);
        }
        """,
        """
        PHP_FUNCTION(box)
        {
            zval *item;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "z", &item) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
            Z_TRY_ADDREF_P(item);
            add_next_index_zval(return_value, item);
        }
        """,
        911,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("uses the TRY form of the count");
  }

  @Override
  Wording word(Terms terms) {
    String maybe =
        switch (terms.hazard().noun()) {
          case STRING -> "an interned string";
          case ARRAY -> "an immutable array";
          default -> "a scalar, an interned string or an immutable array";
        };
    return new Wording(
        terms.api("a raw count change")
            + " is applied to "
            + terms.subject()
            + ", which may not be refcounted",
        terms.subject() + " may be " + maybe + " here",
        "change the count only of a value that has one");
  }
}
