package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;

final class AllocatorMismatch extends Rule {
  AllocatorMismatch() {
    super(
        "allocator-mismatch",
        Level.ERROR,
        Kind.PERSISTENT_FIELD_FREED_AS_REQUEST,
        Kind.REQUEST_FIELD_FREED_AS_PERSISTENT,
        Kind.PERSISTENT_FREED_AS_REQUEST,
        Kind.REQUEST_FREED_AS_PERSISTENT,
        Kind.SHARED_FREED,
        Kind.CONTAINER_FREED_AS_STRING,
        Kind.STACK_FREED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "Memory is freed by the wrong allocator, or a value that may be shared is freed outright.",
        """
        `efree` on memory from `malloc` or a persistent allocation, `free` on memory from
        `emalloc`, a persistent flag that differs between the allocation and the free, and
        `efree` or `zend_string_free` on a value that others may hold.
        """,
        """
        PHP's request heap and the system's heap keep different books. A block given to the
        wrong one corrupts it, or aborts the process. An outright free ignores the count, and
        leaves the other holders dangling.
        """,
        """
        PHP_FUNCTION(echo_copy)
        {
            char *text, *copy;
            size_t length;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "s", &text, &length) == FAILURE) {
                RETURN_THROWS();
            }
            copy = estrndup(text, length);
            RETVAL_STRINGL(copy, length);
            free(copy);
        }
        """,
        """
        PHP_FUNCTION(echo_copy)
        {
            char *text, *copy;
            size_t length;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "s", &text, &length) == FAILURE) {
                RETURN_THROWS();
            }
            copy = estrndup(text, length);
            RETVAL_STRINGL(copy, length);
            efree(copy);
        }
        """,
        762,
        Precision.HIGH,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    if (terms.is(Kind.STACK_FREED)) {
      return new Wording(
          terms.subject() + " is freed, but it is a local variable",
          "freed here" + terms.byApi(),
          "free only what was allocated");
    }
    String it = terms.subject();
    if (terms.is(Kind.SHARED_FREED)) {
      return new Wording(
          it + " is freed outright, but it may be shared or interned",
          terms.api("this") + " ignores the count",
          "drop the reference with " + terms.calls().release());
    }
    if (terms.is(Kind.CONTAINER_FREED_AS_STRING)) {
      return new Wording(
          terms.typedSubject() + " is given to a destructor that frees only persistent strings",
          terms.api("this") + " raises a fatal error on the last reference",
          "use `zval_ptr_dtor`, or for a persistent array `zend_hash_destroy` and `pefree`");
    }
    boolean persistent = terms.is(Kind.PERSISTENT_FREED_AS_REQUEST);
    String origin = persistent ? "persistent" : "request";
    String freedAs = persistent ? "request" : "persistent";
    return new Wording(
        it
            + " is "
            + origin
            + " memory, but "
            + terms.api("this code")
            + " treats it as "
            + freedAs
            + " memory",
        "given to the " + (persistent ? "request" : "system") + " allocator here",
        help(terms, persistent));
  }

  private static String help(Terms terms, boolean persistent) {
    String written = terms.api();
    if (written.startsWith("pe") || written.endsWith("_ex")) {
      return "pass " + (persistent ? 1 : 0) + " as the persistent flag of " + code(written);
    }
    if (written.endsWith("realloc")) {
      return "resize it with " + (persistent ? "`perealloc(..., 1)`" : "`erealloc`");
    }
    if (terms.counted()) {
      return terms.is(Noun.STRING) && !terms.php5()
          ? "use `zend_string_release`, which reads the flag from the string"
          : "free it with the allocator that made it";
    }
    return "free it with "
        + (persistent ? "`pefree(..., 1)` or `free`" : terms.calls().on("efree"));
  }
}
