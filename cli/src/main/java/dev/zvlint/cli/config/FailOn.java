package dev.zvlint.cli.config;

import dev.zvlint.rules.Level;

/** The least level of finding that makes the exit code 1. */
public enum FailOn {
  NOTE,
  WARNING,
  ERROR,
  NEVER;

  public boolean reachedBy(Level level) {
    return switch (this) {
      case NOTE -> true;
      case WARNING -> level != Level.NOTE;
      case ERROR -> level == Level.ERROR;
      case NEVER -> false;
    };
  }
}
