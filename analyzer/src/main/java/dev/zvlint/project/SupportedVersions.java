package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The versions of PHP that a project may be built for. */
final class SupportedVersions {
  private static final Pattern PECL = Pattern.compile("<php>\\s*<min>\\s*(\\d)\\.(\\d)");
  private static final Pattern COMPOSER =
      Pattern.compile("\"php\"\\s*:\\s*\"\\s*(?:>=|\\^|~)\\s*(\\d)\\.(\\d)");

  private SupportedVersions() {}

  /** Newest first: the span of the named ones if they are several, else all that it declares. */
  static List<PhpVersion> of(Path root, List<PhpVersion> named) {
    int oldest = Integer.MAX_VALUE;
    int newest = 0;
    for (PhpVersion version : named) {
      oldest = Math.min(oldest, version.id());
      newest = Math.max(newest, version.id());
    }
    if (named.size() == 1) {
      oldest = oldestDeclared(root);
      newest = PhpVersion.NEWEST.id();
    }
    List<PhpVersion> versions = new ArrayList<>();
    for (PhpVersion version : PhpVersion.all()) {
      if (oldest <= version.id() && version.id() <= newest) {
        versions.add(0, version);
      }
    }
    return versions;
  }

  /** The id of the oldest version that the package says it supports; 0 if it does not say. */
  static int oldestDeclared(Path root) {
    int declared = declared(root.resolve("package.xml"), PECL);
    return declared > 0 ? declared : declared(root.resolve("composer.json"), COMPOSER);
  }

  /** 0 if the file names no oldest version. */
  private static int declared(Path file, Pattern pattern) {
    try {
      Matcher found = pattern.matcher(SourceText.read(file).text());
      if (!found.find()) {
        return 0;
      }
      int major = Integer.parseInt(String.valueOf(found.group(1)));
      return new PhpVersion(major, Integer.parseInt(String.valueOf(found.group(2)))).id();
    } catch (UnreadableSource e) {
      return 0;
    }
  }
}
