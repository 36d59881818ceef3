package dev.zvlint.c;

/** A file or function cannot be lowered. The message is the reason shown to the user. */
final class Refusal extends RuntimeException {
  Refusal(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
