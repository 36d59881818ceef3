package dev.zvlint.source;

/** A file cannot be read as text. The message is one line and does not name the file. */
public final class UnreadableSource extends Exception {
  public UnreadableSource(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
