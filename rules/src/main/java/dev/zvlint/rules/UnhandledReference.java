package dev.zvlint.rules;

import dev.zvlint.event.Hazard.Kind;

final class UnhandledReference extends Rule {
  UnhandledReference() {
    super("unhandled-reference", Level.NOTE, Kind.REFERENCE_NOT_HANDLED);
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A type test on a script's value treats a reference as a wrong type.",
        """
        A test of `Z_TYPE` on an array element or a property that may be a reference, with no
        `ZVAL_DEREF` before it and no case for `IS_REFERENCE`.
        """,
        """
        An element stays a reference after `foreach ($a as &$v)`. The script sees an ordinary
        value there, but the extension rejects or ignores it.
        """,
        """
        PHP_FUNCTION(timeout_of)
        {
            HashTable *options;
            zval *timeout;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "h", &options) == FAILURE) {
                RETURN_THROWS();
            }
            timeout = zend_hash_str_find(options, ZEND_STRL("timeout"));
            if (!timeout) {
                RETURN_NULL();
            }
            if (Z_TYPE_P(timeout) != IS_LONG) {
                RETURN_FALSE;
            }
            RETURN_LONG(Z_LVAL_P(timeout));
        }
        """,
        """
        PHP_FUNCTION(timeout_of)
        {
            HashTable *options;
            zval *timeout;

            if (zend_parse_parameters(ZEND_NUM_ARGS(), "h", &options) == FAILURE) {
                RETURN_THROWS();
            }
            timeout = zend_hash_str_find(options, ZEND_STRL("timeout"));
            if (!timeout) {
                RETURN_NULL();
            }
            ZVAL_DEREF(timeout);
            if (Z_TYPE_P(timeout) != IS_LONG) {
                RETURN_FALSE;
            }
            RETURN_LONG(Z_LVAL_P(timeout));
        }
        """,
        241,
        Precision.MEDIUM,
        2.0);
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    return new Wording(
        terms.subject() + " may be a reference, which this type test treats as a wrong type",
        "a reference fails this test, whatever it refers to",
        "dereference it before the test");
  }
}
