package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import java.util.Optional;

final class DoubleRelease extends Rule {
  DoubleRelease() {
    super(
        "double-release",
        Level.ERROR,
        Kind.FIELD_LEFT_SET,
        Kind.OBJECT_MEMORY_FREED,
        Kind.ELEMENT_MEMORY_FREED,
        Kind.RELEASED_TWICE,
        Kind.RELEASED_AFTER_HANDOVER,
        Kind.LEFT_DANGLING);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A reference or block is released twice, or after it was handed over.",
        """
        Each owned reference is spent once: by a release, or by a call that takes it over. This
        rule reports a path that spends it again, and a field or element that is released and
        left in place for its destructor to release a second time.

        The API is not consistent here: `add_assoc_zval` takes over the reference, while
        `add_property_zval` and `zend_update_property` take one of their own.
        """,
        """
        The count reaches zero while something still points to the value. The crash comes later
        and elsewhere, often in the allocator or at the end of the request.
        """,
        """
        PHP_FUNCTION(tagged)
        {
            zend_long id;
            zval tags;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &id) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(&tags);
            add_next_index_long(&tags, id);
            array_init(return_value);
            add_assoc_zval(return_value, "tags", &tags);
            zval_ptr_dtor(&tags);
        }
        """,
        """
        PHP_FUNCTION(tagged)
        {
            zend_long id;
            zval tags;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &id) == FAILURE) {
                RETURN_THROWS();
            }
            array_init(&tags);
            add_next_index_long(&tags, id);
            array_init(return_value);
            add_assoc_zval(return_value, "tags", &tags);
        }
        """,
        415,
        Precision.HIGH,
        8.1);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of(
        "removes the surplus release, clears the variable, or takes a second reference");
  }

  @Override
  Wording word(Terms terms) {
    String it = terms.subject();
    String released = terms.counted() ? "released" : "freed";
    if (terms.is(Kind.RELEASED_AFTER_HANDOVER)
        && terms.holder(codeOr(terms.holderOf(Action.HANDED_OVER), it)).equals(it)) {
      return new Wording(
          it + " is " + released + " and left in place, so its owner will release it again",
          released + " here, and not set again on this path",
          "clear it after the release, or leave the release to its owner");
    }
    if (terms.is(Kind.RELEASED_AFTER_HANDOVER)) {
      String taker = codeOr(terms.apiOf(Action.HANDED_OVER), "the new owner");
      String owner = terms.holder(codeOr(terms.holderOf(Action.HANDED_OVER), taker));
      return new Wording(
          it + " is " + released + " after it was handed over to " + owner,
          released + " here, although " + owner + " owns it now",
          taker
              + " takes it over: skip this release after it, or give it "
              + (terms.counted() ? "a reference of its own" : "a copy"));
    }
    if (terms.is(Kind.LEFT_DANGLING)) {
      String place = terms.holder(terms.hazard().subject().isEmpty() ? "its owner" : it);
      return new Wording(
          place.equals(it)
              ? it + " is " + released + " but not cleared, so it will be " + released + " again"
              : it + " is " + released + " but left in " + place + ", to be " + released + " again",
          place + " still points to the " + released + " " + terms.noun(),
          "clear it after the release");
    }
    return new Wording(
        it + " is " + released + " twice",
        released + " again here",
        (terms.counted() ? "release" : "free") + " it once on each path");
  }
}
