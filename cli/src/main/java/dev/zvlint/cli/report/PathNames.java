package dev.zvlint.cli.report;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Names absolute paths relative to a folder, with forward slashes on every system. */
final class PathNames {
  private static final String HEX = "0123456789ABCDEF";

  private final String base;

  PathNames(Path folder) {
    String name = slashed(folder.toString());
    this.base = name.endsWith("/") ? name : name + "/";
  }

  /** The relative name, with no leading "./". A path on another drive stays absolute. */
  String of(String path) {
    String name = slashed(path);
    StringBuilder up = new StringBuilder();
    int end = base.length() - 1;
    while (end >= 0 && !name.regionMatches(0, base, 0, end + 1)) {
      up.append("../");
      end = base.lastIndexOf('/', end - 1);
    }
    return end < 0 ? name : up + name.substring(end + 1);
  }

  /** A percent-encoded relative reference, or a file URI for a path outside the folder. */
  String uri(String path) {
    String name = slashed(path);
    if (name.startsWith(base)) {
      return encoded(name.substring(base.length()), "-._~/");
    }
    return (name.startsWith("/") ? "file://" : "file:///") + encoded(name, "-._~/:");
  }

  private static String encoded(String name, String punctuation) {
    StringBuilder uri = new StringBuilder();
    for (byte unit : name.getBytes(StandardCharsets.UTF_8)) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || punctuation.indexOf(unit) >= 0)) {
        uri.append((char) unit);
      } else {
        uri.append('%').append(HEX.charAt((unit >> 4) & 15)).append(HEX.charAt(unit & 15));
      }
    }
    return uri.toString();
  }

  private static String slashed(String path) {
    return path.replace(File.separatorChar, '/');
  }
}
