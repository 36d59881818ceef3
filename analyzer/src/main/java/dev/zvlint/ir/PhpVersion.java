package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The PHP release that code is read against. */
public record PhpVersion(int major, int minor) {
  public static final PhpVersion DEFAULT = new PhpVersion(8, 2);
  public static final PhpVersion NEWEST = new PhpVersion(8, 5);

  /** ZEND_MODULE_API_NO of 5.6, 7.0 to 7.4 and 8.0 to 8.5. */
  private static final int[] MODULE_API = {
    20131226, 20151012, 20160303, 20170718, 20180731, 20190902,
    20200930, 20210902, 20220829, 20230831, 20240924, 20250925
  };

  /** Those that are supported, oldest first. */
  public static List<PhpVersion> all() {
    List<PhpVersion> all = new ArrayList<>();
    for (int digits = 0; digits < 100; digits++) {
      parse(digits / 10 + "." + digits % 10).ifPresent(all::add);
    }
    return all;
  }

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

  public int moduleApi() {
    return MODULE_API[major == 5 ? 0 : major == 7 ? 1 + minor : 6 + minor];
  }

  public int phpApi() {
    return major == 5 ? 20131106 : moduleApi();
  }

  public int extensionApi() {
    return Math.max(2, major - 4) * 100_000_000 + moduleApi();
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
