package dev.zvlint.model;

/**
 * An entry whose body has not been read yet; a run needs few of them.
 *
 * @param text from the parameter list on
 */
record Definition(String origin, int line, String text) {

  /** An entry that calls another with an operator before its first argument. */
  Definition forwarding(String target, String operator) {
    String parameters = text.substring(1, text.indexOf(')') + 1);
    return new Definition(
        origin, line, "(" + parameters + "=" + target + "(" + operator + parameters);
  }
}
