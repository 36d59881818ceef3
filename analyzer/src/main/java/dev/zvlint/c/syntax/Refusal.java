package dev.zvlint.c.syntax;

/** A file or function cannot be lowered. The message is the reason shown to the user. */
public final class Refusal extends RuntimeException {
  public Refusal(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
