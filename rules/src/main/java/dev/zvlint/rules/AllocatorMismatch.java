package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class AllocatorMismatch extends Rule {
  AllocatorMismatch() {
    super(
        "allocator-mismatch",
        Level.ERROR,
        Kind.PERSISTENT_FIELD_FREED_AS_REQUEST,
        Kind.FREE_IGNORES_ITS_FLAG,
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
        The address of a local variable belongs to no allocator.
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
  public Optional<String> fix() {
    return Optional.of("uses the matching free");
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
          "give up only this code's reference, so that the last holder frees it");
    }
    if (terms.is(Kind.CONTAINER_FREED_AS_STRING)) {
      return new Wording(
          terms.typedSubject() + " is given to a destructor that frees only persistent strings",
          terms.api("this") + " raises a fatal error on the last reference",
          "end it in the way that fits its type and its allocator");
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
        "give it back to the allocator that made it");
  }
}
