package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;
import java.util.Optional;

final class BailoutLeak extends Rule {
  BailoutLeak() {
    super(
        "bailout-leak",
        Level.WARNING,
        Kind.PERSISTENT_LOST_IN_BAILOUT,
        Kind.REQUEST_LOST_IN_BAILOUT);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "Persistent memory is lost when a fatal error jumps out.",
        """
        A path that owns persistent memory when it raises `E_ERROR` or calls `zend_bailout`,
        with no `zend_try` to free it. Request memory is reclaimed at the end of the request,
        and so is reported only with `--strict`.
        """,
        """
        A fatal error does not return: it jumps to the end of the request, past the cleanup
        below it. The process lives on, and loses that memory each time.
        """,
        """
        PHP_FUNCTION(check_size)
        {
            zend_long size;
            char *scratch;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &size) == FAILURE) {
                RETURN_THROWS();
            }
            scratch = pemalloc(64, 1);
            if (size > 64) {
                zend_error(E_ERROR, "Too large");
            }
            pefree(scratch, 1);
        }
        """,
        """
        PHP_FUNCTION(check_size)
        {
            zend_long size;
            char *scratch;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &size) == FAILURE) {
                RETURN_THROWS();
            }
            scratch = pemalloc(64, 1);
            if (size > 64) {
                pefree(scratch, 1);
                zend_error(E_ERROR, "Too large");
            }
            pefree(scratch, 1);
        }
        """,
        401,
        Precision.HIGH,
        5.3);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("adds a release before the call that does not return");
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        terms.subject()
            + (terms.is(Kind.PERSISTENT_LOST_IN_BAILOUT)
                ? " is persistent memory, and leaks"
                : " is not released")
            + " when a fatal error jumps out",
        terms.api("this") + " does not return, so nothing below it runs",
        "give it up before the error is raised, or throw an exception and return");
  }
}
