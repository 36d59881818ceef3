package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;

final class PersistentEscape extends Rule {
  PersistentEscape() {
    super(
        "persistent-escape",
        Level.ERROR,
        Kind.REQUEST_MEMORY_KEPT,
        Kind.FIELD_IGNORES_ITS_FLAG,
        Kind.STARTUP_MEMORY_KEPT,
        Kind.GLOBAL_OUTLIVES_REQUEST,
        Kind.FREED_AFTER_ITS_REQUEST,
        Kind.STATIC_OUTLIVES_REQUEST);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "Request memory is left in a persistent structure or a true global.",
        """
        A value from `emalloc` or from the script that is still held, when the function ends, by
        something that outlives the request: a persistent table, a persistent block, or a static
        or global variable.
        """,
        """
        The request's heap is wiped when the request ends, whatever the counts say. The next
        request follows a dangling pointer. Tests on the command line run one request, and so
        never show it.
        """,
        """
        static char *first_host;

        PHP_FUNCTION(remember_host)
        {
            char *host;
            size_t length;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "s", &host, &length) == FAILURE) {
                RETURN_THROWS();
            }
            if (!first_host) {
                first_host = estrndup(host, length);
            }
        }
        """,
        """
        static char *first_host;

        PHP_FUNCTION(remember_host)
        {
            char *host;
            size_t length;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "s", &host, &length) == FAILURE) {
                RETURN_THROWS();
            }
            if (!first_host) {
                first_host = pestrndup(host, length, 1);
            }
        }
        """,
        825,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    String keeper = terms.holder("a persistent structure");
    return new Wording(
        terms.subject()
            + " is request memory, but is kept in "
            + keeper
            + ", which outlives the request",
        keeper + " will point to freed memory once the request ends",
        "keep a copy in persistent memory, or remove it before the request ends");
  }
}
