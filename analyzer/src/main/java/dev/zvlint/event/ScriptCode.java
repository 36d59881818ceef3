package dev.zvlint.event;

import java.util.Locale;
import java.util.Optional;

/** The script code that a call can run, the surest first. */
public enum ScriptCode {
  CALLBACK,
  /** The {@code __toString} of an object. */
  CONVERSION,
  DESTRUCTOR,
  AUTOLOADER,
  ERROR_HANDLER;

  /** Its name in the model language, and as the holder of a step. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<ScriptCode> named(String word) {
    for (ScriptCode code : values()) {
      if (code.word().equals(word)) {
        return Optional.of(code);
      }
    }
    return Optional.empty();
  }

  /** Whether the script must have registered it beforehand, apart from this call. */
  public boolean isHook() {
    return this == AUTOLOADER || this == ERROR_HANDLER;
  }
}
