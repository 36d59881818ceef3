package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class MissingAddref extends Rule {
  MissingAddref() {
    super(
        "missing-addref",
        Level.ERROR,
        Kind.BORROWED_HANDED_OVER,
        Kind.BORROWED_RETURNED,
        Kind.BORROWED_STORED,
        Kind.HANDED_OVER_TWICE);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A borrowed value is stored, returned or handed over with no reference taken.",
        """
        Arguments, array elements, keys and properties are borrowed: someone else owns their
        reference. This rule reports a path that gives such a value to a new owner (an array,
        the return value, a field, a call such as `add_next_index_zval`) and never adds a
        reference for it. It also reports one owned reference given to two owners.

        Adding the reference just after the insert is fine.
        """,
        """
        Two owners now share one reference. The first to let go frees the value, and the other
        reads or frees memory that is gone. Tests rarely show it, because their literals are
        interned and have no count.
        """,
        """
        PHP_FUNCTION(box)
        {
            zval *item;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "z", &item) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(return_value);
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
  public Optional<String> fix() {
    return Optional.of("takes the reference, with the copying form of a macro where there is one");
  }

  @Override
  Wording word(Terms terms) {
    String it = terms.subject();
    return switch (terms.hazard().kind()) {
      case BORROWED_RETURNED ->
          new Wording(
              "borrowed " + borrowed(terms) + " is returned without taking a reference",
              "the caller gets a reference that this code does not own",
              help(terms));
      case BORROWED_STORED ->
          new Wording(
              "borrowed "
                  + borrowed(terms)
                  + " is stored in "
                  + terms.holder("an owning field")
                  + " without taking a reference",
              terms.holder("the field") + " now owns a reference that was never taken",
              help(terms));
      case HANDED_OVER_TWICE ->
          new Wording(
              it + " is handed over twice, but only one reference is owned",
              it + " is handed over again, to " + terms.holder(terms.api("a second owner")),
              terms.counted()
                  ? "each owner needs a reference of its own"
                  : "each owner needs a copy of its own");
      default ->
          new Wording(
              "borrowed "
                  + borrowed(terms)
                  + " is handed to "
                  + terms.holder(terms.reportedApi("a new owner"))
                  + " without taking a reference",
              terms.api("the new owner") + " takes over a reference that this code does not own",
              help(terms));
    };
  }

  private static String borrowed(Terms terms) {
    return terms.hazard().subject().isEmpty() ? terms.noun() : terms.typedSubject();
  }

  private static String help(Terms terms) {
    return "the new owner needs " + (terms.counted() ? "a reference" : "a copy") + " of its own";
  }
}
