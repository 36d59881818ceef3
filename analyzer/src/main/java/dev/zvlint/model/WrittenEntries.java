package dev.zvlint.model;

import dev.zvlint.ir.PhpVersion;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Says where the entries of a user's model text stand. */
public final class WrittenEntries {
  private WrittenEntries() {}

  /** The names that each entry for this version of PHP defines, by its first line. */
  public static Map<Integer, List<String>> namesByLine(
      String origin, int firstLine, String text, PhpVersion php) {
    Index index = new Index(php, 1);
    index.add(origin, firstLine, text.stripIndent().getBytes(StandardCharsets.UTF_8));
    Map<Integer, List<String>> names = new TreeMap<>();
    for (String name : new TreeSet<>(index.names())) {
      Optional<Definition> definition = index.definition(name);
      if (definition.isPresent()) {
        names.computeIfAbsent(definition.get().line(), line -> new ArrayList<>()).add(name);
      }
    }
    return names;
  }
}
