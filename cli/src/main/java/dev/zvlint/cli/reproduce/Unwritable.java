package dev.zvlint.cli.reproduce;

/** There can be no test for a finding. The message says why. */
public final class Unwritable extends Exception {
  Unwritable(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
