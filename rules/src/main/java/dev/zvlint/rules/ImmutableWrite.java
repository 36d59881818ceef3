package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import java.util.Optional;

final class ImmutableWrite extends Rule {
  ImmutableWrite() {
    super(
        "immutable-write",
        Level.ERROR,
        Kind.IMMUTABLE_WRITTEN,
        Kind.IMMUTABLE_COUNTED,
        Kind.IMMUTABLE_TAGGED,
        Kind.SHARED_CONSTANT_EVALUATED,
        Kind.IMMUTABLE_HEADER_WRITTEN);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "An interned string or an immutable array is written to, or its count is changed.",
        """
        A write or a raw count change on a value that is interned or immutable on this path,
        such as the result of `ZVAL_EMPTY_ARRAY`, `ZSTR_CHAR`, `ZSTR_KNOWN` or
        `ZSTR_EMPTY_ALLOC`. Also `ZVAL_NEW_STR` or `ZVAL_ARR` of a value that may be one: they mark
        the zval as counted without looking.
        And a store to the flags or members of a string or table that a script may have passed as a
        literal.
        """,
        """
        Every user in the process shares these values, and with opcache other processes do too.
        A write changes them for all, or crashes on read-only memory.
        """,
        """
        PHP_FUNCTION(one_item)
        {
            zend_long number;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &number) == FAILURE) {
                RETURN_THROWS();
            }
            RETVAL_EMPTY_ARRAY();
            add_next_index_long(return_value, number);
        }
        """,
        """
        PHP_FUNCTION(one_item)
        {
            zend_long number;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &number) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
            add_next_index_long(return_value, number);
        }
        """,
        471,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  public Optional<String> fix() {
    return Optional.of(
        "makes an array in place of the shared empty one, or uses a count that checks");
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.IMMUTABLE_HEADER_WRITTEN)) {
      boolean string = terms.is(Hazard.Noun.STRING);
      return new Wording(
          "the header of "
              + terms.typedSubject()
              + " is written to, but it may be "
              + (string ? "interned" : "immutable"),
          "written here" + terms.byApi(),
          "write to the header only of a value that has a count");
    }
    boolean string = terms.is(Noun.STRING);
    String fixed = string ? "interned" : "immutable";
    if (terms.is(Kind.IMMUTABLE_TAGGED)) {
      return new Wording(
          terms.typedSubject() + " is stored as a counted value, but it may be " + fixed,
          terms.api("this") + " marks the zval as counted, so its next release changes the count",
          "store it in a way that checks whether it has a count");
    }
    if (terms.is(Kind.IMMUTABLE_COUNTED)) {
      return new Wording(
          "the count of " + terms.subject() + " is changed, but it is " + fixed,
          terms.api("this") + " does not check for " + fixed + " values",
          "change the count only of a value that has one");
    }
    return new Wording(
        terms.typedSubject() + " is written to, but it is " + fixed,
        "written here" + terms.byApi(),
        "write to a copy of its own");
  }
}
