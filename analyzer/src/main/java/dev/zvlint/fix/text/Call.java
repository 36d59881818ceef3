package dev.zvlint.fix.text;

import java.util.List;

/** A name with arguments in brackets, as written. */
public record Call(Phrase whole, List<Phrase> arguments) {
  public String name() {
    return whole.first().text();
  }

  public Phrase callee() {
    return whole.part(0, 1);
  }

  /** All between the brackets. */
  public Phrase inside() {
    return whole.part(2, whole.size() - 1);
  }
}
