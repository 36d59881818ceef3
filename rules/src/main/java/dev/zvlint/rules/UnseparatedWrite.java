package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import java.util.Optional;

final class UnseparatedWrite extends Rule {
  UnseparatedWrite() {
    super(
        "unseparated-write",
        Level.ERROR,
        Kind.SHARED_WRITTEN,
        Kind.SHARED_CONVERTED,
        Kind.SHARED_FIELD_WRITTEN,
        Kind.LENT_ZVAL_CONVERTED,
        Kind.SHARED_REPOSITIONED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "An array, string or PHP 5 zval that may be shared is written to in place.",
        """
        A write to a value that others may hold too, with no separation first. That includes an
        argument parsed with `a` or `h`, an array nested in a separated one (`a/` separates only
        the outer array), `convert_to_*` on an element of a shared array, and moving its internal
        pointer.
        """,
        """
        PHP copies on write: `$b = $a` shares one array until either changes. Writing in place
        changes both variables. If the script passed a literal, the write goes to immutable
        memory.
        """,
        """
        PHP_FUNCTION(with_total)
        {
            zval *row;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &row) == FAILURE) {
                RETURN_THROWS();
            }
            add_assoc_long(row, "total", 0);
            RETURN_COPY(row);
        }
        """,
        """
        PHP_FUNCTION(with_total)
        {
            zval *row;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &row) == FAILURE) {
                RETURN_THROWS();
            }
            ZVAL_COPY(return_value, row);
            SEPARATE_ARRAY(return_value);
            add_assoc_long(return_value, "total", 0);
        }
        """,
        471,
        Precision.HIGH,
        6.5);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("separates an array, converts a copy, or reads a number without converting");
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.SHARED_CONVERTED)) {
      boolean namesArray = terms.is(Noun.ARRAY) && !terms.php5();
      String converted = (namesArray ? "an element of " : "") + terms.subject();
      String shared =
          terms.php5() ? "it" : namesArray ? "the array" : terms.holder("the array that holds it");
      return new Wording(
          converted + " is converted in place, but " + shared + " may be shared",
          terms.api("the conversion") + " changes the value for all who hold it",
          "read the value without converting it, or convert a copy");
    }
    if (terms.is(Kind.LENT_ZVAL_CONVERTED)) {
      return new Wording(
          terms.subject() + " is converted in place, but the engine only lends it to this handler",
          terms.api("the conversion") + " changes the script's own variable, element or literal",
          "read the value without converting it, or convert a copy");
    }
    if (terms.is(Kind.SHARED_REPOSITIONED)) {
      return new Wording(
          "the internal pointer of " + terms.subject() + " is moved, but the array may be shared",
          terms.api("this") + " changes what `current` gives for all who hold it",
          "walk it with a position of your own");
    }
    return new Wording(
        terms.typedSubject() + " may be shared, and is written to without separation",
        "written here" + terms.byApi() + ", for all who hold it",
        "separate it before the write, or write to a copy");
  }
}
