package dev.zvlint.fix.text;

/** New text for the characters from one offset up to another. */
public record Splice(int start, int end, String text) {
  public static Splice replacing(Phrase old, String text) {
    return new Splice(old.start(), old.end(), text);
  }

  public int growth() {
    return text.length() - (end - start);
  }
}
