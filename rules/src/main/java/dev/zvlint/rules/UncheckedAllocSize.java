package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;
import static dev.zvlint.rules.Phrases.codeOr;

import dev.zvlint.event.Hazard.Kind;

final class UncheckedAllocSize extends Rule {
  UncheckedAllocSize() {
    super("unchecked-alloc-size", Level.NOTE, Kind.UNCHECKED_SIZE);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "An allocation's size is a product with a number that the script controls.",
        """
        `emalloc(n * size)` and its kin, where `n` comes from the script.
        """,
        """
        The product can wrap around to a small number. The allocation then succeeds, and the
        code that fills `n` items writes past its end.
        """,
        """
        PHP_FUNCTION(reserve)
        {
            zend_long count;
            double *samples;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &count) == FAILURE) {
                RETURN_THROWS();
            }
            samples = emalloc(count * sizeof(double));
            efree(samples);
        }
        """,
        """
        PHP_FUNCTION(reserve)
        {
            zend_long count;
            double *samples;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &count) == FAILURE) {
                RETURN_THROWS();
            }
            samples = safe_emalloc(count, sizeof(double), 0);
            efree(samples);
        }
        """,
        190,
        Precision.MEDIUM,
        7.5);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    String safe =
        switch (terms.api()) {
          case "erealloc", "pemalloc", "perealloc" -> "safe_" + terms.api();
          case "malloc" -> "safe_pemalloc";
          case "realloc" -> "safe_perealloc";
          case "zend_string_alloc" -> "zend_string_safe_alloc";
          default -> "safe_emalloc";
        };
    return new Wording(
        "the size given to "
            + terms.api("this allocation")
            + " is a product with "
            + codeOr(terms.hazard().subject(), "a number")
            + " from the script, and can overflow",
        "the product is not checked",
        "use " + code(safe) + ", which takes the factors apart and checks their product");
  }
}
