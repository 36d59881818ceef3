package dev.zvlint.rules;

import java.util.Locale;

/** How serious a finding is, least first. */
public enum Level {
  NOTE,
  WARNING,
  ERROR;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
