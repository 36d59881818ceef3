package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import java.util.Optional;

final class UseAfterRelease extends Rule {
  UseAfterRelease() {
    super(
        "use-after-release",
        Level.ERROR,
        Kind.ARGUMENT_ADDRESS_KEPT,
        Kind.USED_AFTER_RELEASE,
        Kind.PART_USED_AFTER_RELEASE);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A value, its buffer or its element is used after its last known reference went.",
        """
        A use of a value after the code released the only reference it is known to have.
        Pointers into the value count too: the result of `ZSTR_VAL` or `Z_STRVAL`, or an element
        found in an array.
        """,
        """
        The memory may already hold something else. The code often works in tests, because the
        allocator has not yet reused the block, and returns wrong data or crashes under load.
        """,
        """
        PHP_FUNCTION(label)
        {
            zend_long id;
            zend_string *text;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &id) == FAILURE) {
                RETURN_THROWS();
            }
            text = zend_strpprintf(0, "item " ZEND_LONG_FMT, id);
            zend_string_release(text);
            RETVAL_LONG(ZSTR_LEN(text));
        }
        """,
        """
        PHP_FUNCTION(label)
        {
            zend_long id;
            zend_string *text;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &id) == FAILURE) {
                RETURN_THROWS();
            }
            text = zend_strpprintf(0, "item " ZEND_LONG_FMT, id);
            RETVAL_LONG(ZSTR_LEN(text));
            zend_string_release(text);
        }
        """,
        416,
        Precision.HIGH,
        8.1);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("moves the release below the last use");
  }

  @Override
  Wording word(Terms terms) {
    String it = terms.subject();
    String released = terms.counted() ? "released" : "freed";
    String release = terms.counted() ? "the release" : "the free";
    if (terms.is(Kind.PART_USED_AFTER_RELEASE)) {

      return new Wording(
          terms.holder(it) + " is " + released + " while a pointer into it is still in use",
          "used here, pointing into " + released + " memory",
          "move " + release + " below this use, or copy what is needed before it");
    }
    return new Wording(
        it + " is used after it was " + released,
        "used here" + terms.byApi() + ", after it was " + released,
        terms.after(Action.HOLDER_RELEASED) && terms.counted()
            ? "it needs a reference of its own before its container goes"
            : "move " + release + " below the last use");
  }
}
