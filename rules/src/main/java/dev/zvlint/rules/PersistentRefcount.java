package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;

final class PersistentRefcount extends Rule {
  PersistentRefcount() {
    super("persistent-refcount", Level.WARNING, Kind.PERSISTENT_COUNTED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "The count of a shared persistent value changes during a request.",
        """
        A reference is added to or dropped from a persistent string or array during a request,
        and the value is neither interned, immutable nor marked as belonging to one thread.
        """,
        """
        Counts are not atomic. In a thread-safe build two requests can change one at the same
        moment, and the value is freed early or never. Builds with `ZEND_RC_DEBUG` abort on it.
        """,
        """
        static zend_string *greeting;

        PHP_MINIT_FUNCTION(greeter)
        {
            greeting = zend_string_init("hello", 5, 1);
            return SUCCESS;
        }

        PHP_FUNCTION(greet)
        {
            RETURN_STR_COPY(greeting);
        }
        """,
        """
        static zend_string *greeting;

        PHP_MINIT_FUNCTION(greeter)
        {
            greeting = zend_string_init_interned("hello", 5, 1);
            return SUCCESS;
        }

        PHP_FUNCTION(greet)
        {
            RETURN_STR_COPY(greeting);
        }
        """,
        362,
        Precision.MEDIUM,
        5.9);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    String copy =
        terms.is(Noun.STRING) && !terms.php5()
            ? "intern it at startup with `zend_new_interned_string`, or give the request a copy"
            : "give the request a copy of its own";
    return new Wording(
        "the count of "
            + terms.subject()
            + " changes during a request, but it is persistent and shared by all threads",
        "the count changes here" + terms.byApi() + ", with no lock",
        terms.since(7, 3)
            ? copy + "; if only one thread sees it, mark it with `GC_MAKE_PERSISTENT_LOCAL`"
            : copy);
  }
}
