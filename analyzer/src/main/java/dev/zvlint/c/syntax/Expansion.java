package dev.zvlint.c.syntax;

import dev.zvlint.ir.Site;

/** A macro invocation that stands in a file's own text. It grows as its arguments are read. */
public final class Expansion {
  private final Token name;
  private final Site.Source source;
  private int end;
  private boolean misused;

  public Expansion(Token name, Site.Source source) {
    this.name = name;
    this.source = source;
    this.end = name.end();
  }

  public Token name() {
    return name;
  }

  public Site.Source source() {
    return source;
  }

  public int end() {
    return end;
  }

  public void extendTo(Token last) {
    end = last.end();
  }

  /** Whether it, or a macro inside it, got too many or too few arguments. */
  public boolean isMisused() {
    return misused;
  }

  public void markMisused() {
    misused = true;
  }
}
