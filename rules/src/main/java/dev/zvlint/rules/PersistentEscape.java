package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;

final class PersistentEscape extends Rule {
  PersistentEscape() {
    super(
        "persistent-escape",
        Level.ERROR,
        Kind.REQUEST_MEMORY_KEPT,
        Kind.FIELD_IGNORES_ITS_FLAG,
        Kind.STARTUP_MEMORY_KEPT,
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
    String copy =
        switch (terms.hazard().noun()) {
          case STRING ->
              terms.php5()
                  ? "store a copy made with `pestrndup(..., 1)`"
                  : "store a copy made with `zend_string_init(..., 1)`";
          case BLOCK -> "allocate it with " + persistentAllocator(terms.apiOf(Action.CREATED));
          default -> "store a deep copy in persistent memory";
        };
    return new Wording(
        terms.subject()
            + " is request memory, but is kept in "
            + keeper
            + ", which outlives the request",
        keeper + " will point to freed memory once the request ends",
        copy + ", or remove it before the request ends");
  }

  private static String persistentAllocator(String allocator) {
    return switch (allocator) {
      case "ecalloc", "erealloc", "estrdup", "estrndup" -> code("p" + allocator + "(..., 1)");
      case "pecalloc", "perealloc", "pestrdup", "pestrndup" -> code(allocator + "(..., 1)");
      default -> code("pemalloc(..., 1)");
    };
  }
}
