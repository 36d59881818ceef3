package dev.zvlint.cache;

import java.io.File;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Optional;

/** Tells builds of zvlint apart, also those that share a version number. */
final class Build {
  private Build() {}

  /** Empty if the code does not come from a file, in which case nothing can be cached. */
  static Optional<Long> digest() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(of(new File(source.getLocation().toURI())));
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return Optional.empty();
    }
  }

  /** Of a jar, or of a folder of classes. */
  static long of(File code) {
    File[] children = code.listFiles();
    if (children == null) {
      return Digest.mix(code.length(), code.lastModified());
    }
    long sum = 0;
    for (File child : children) {
      sum += Digest.mix(of(child), child.getName());
    }
    return sum;
  }
}
