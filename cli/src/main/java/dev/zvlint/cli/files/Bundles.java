package dev.zvlint.cli.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Recognises the folders of bundled libraries, by their names and by what lies in them. */
final class Bundles {
  private static final Set<String> SHELVES =
      Set.of(
          "3rdparty",
          "bundled",
          "contrib",
          "dependencies",
          "deps",
          "extern",
          "external",
          "externals",
          "subprojects",
          "thirdparty",
          "vendor",
          "vendored");

  private static final List<String> LICENCES =
      List.of(
          "COPYING",
          "COPYING.txt",
          "LICENCE",
          "LICENSE",
          "LICENSE.md",
          "LICENSE.rst",
          "LICENSE.txt");

  private Bundles() {}

  /**
   * The libraries that hold some of a project's files, without those that were named.
   *
   * @param given the paths on the command line
   */
  static List<Path> in(Path scope, Collection<Path> files, List<Path> given) {
    Set<Path> folders = new TreeSet<>();
    for (Path file : files) {
      Path folder = file.getParent();
      if (folder != null && folder.startsWith(scope) && !file.toString().endsWith(".java")) {
        folders.add(folder);
      }
    }
    Set<Path> plain = new HashSet<>(Set.of(scope));
    Set<Path> libraries = new TreeSet<>();
    boolean hasOwnCode = false;
    for (Path folder : folders) {
      Optional<Path> library = libraryOf(folder, scope, plain, libraries);
      library.ifPresent(libraries::add);
      hasOwnCode |= library.isEmpty();
    }
    List<Path> unnamed = new ArrayList<>();
    for (Path library : hasOwnCode ? libraries : Set.<Path>of()) {
      if (!isNamed(library, given)) {
        unnamed.add(library);
      }
    }
    return unnamed;
  }

  /** The outermost one. A folder on the way to the extension's own build script is none. */
  private static Optional<Path> libraryOf(
      Path folder, Path scope, Set<Path> plain, Set<Path> known) {
    Path extension = Roots.extension(folder).orElse(scope);
    Path current = scope;
    boolean onShelf = false;
    for (Path name : scope.relativize(folder)) {
      current = current.resolve(name);
      if (known.contains(current)) {
        return Optional.of(current);
      }
      if (!extension.startsWith(current)) {
        boolean last = current.equals(folder);
        if (onShelf || (last && isShelf(current)) || (plain.add(current) && isLibrary(current))) {
          return Optional.of(current);
        }
        onShelf = isShelf(current);
      }
    }
    return Optional.empty();
  }

  private static boolean isShelf(Path folder) {
    return SHELVES.contains(nameOf(folder).replace("_", "").replace("-", ""));
  }

  private static boolean isLibrary(Path folder) {
    String name = nameOf(folder);
    if ((name.startsWith("lib") && name.length() > "libs".length() && !name.startsWith("librar"))
        || (name.endsWith("lib") && !name.equals("lib"))) {
      return true;
    }
    if (Roots.isRepository(folder)) {
      return true;
    }
    for (String licence : LICENCES) {
      if (Files.exists(folder.resolve(licence))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNamed(Path library, List<Path> given) {
    for (Path path : given) {
      if (path.startsWith(library) || (library.startsWith(path) && isShelf(path))) {
        return true;
      }
    }
    return false;
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.getFileName()).toLowerCase(Locale.ROOT);
  }
}
