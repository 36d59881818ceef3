package dev.zvlint.ir;

import java.util.Optional;

/** The PHP release that code is read against. */
public record PhpVersion(int major, int minor) {
  public static final PhpVersion DEFAULT = new PhpVersion(8, 2);

  /** Reads "5.6", "7.0" to "7.4" or "8.0" to "8.5". */
  public static Optional<PhpVersion> parse(String text) {
    if (text.length() != 3 || text.charAt(1) != '.') {
      return Optional.empty();
    }
    int major = text.charAt(0) - '0';
    int minor = text.charAt(2) - '0';
    boolean supported =
        (major == 5 && minor == 6)
            || (major == 7 && minor >= 0 && minor <= 4)
            || (major == 8 && minor >= 0 && minor <= 5);
    return supported ? Optional.of(new PhpVersion(major, minor)) : Optional.empty();
  }

  /** The value of PHP_VERSION_ID for the first release of this version. */
  public int id() {
    return major * 10000 + minor * 100;
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
