package dev.zvlint.cli.io;

/** A mistake that the user can mend. It ends the run with its one-line message and exit code 2. */
public final class UserError extends RuntimeException {
  public UserError(String message) {
    super(message, null, false, false);
  }

  public UserError(String file, int line, String message) {
    this(file + ":" + line + ": " + message);
  }
}
