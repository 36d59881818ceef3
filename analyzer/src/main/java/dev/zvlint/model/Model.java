package dev.zvlint.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zvlint.ir.PhpVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The API of one PHP version, with the user's additions. Safe to query from many threads. */
public final class Model {
  private static final String PASSES = "zvlint_passes_";
  private static final List<String> COMMON = List.of("libc", "memory", "engine", "stream");
  private static final List<String> MODERN =
      List.of("zval", "string", "array", "object", "call", "library", "reentry", "handlers");
  private static final List<String> LEGACY = List.of("php5");

  /** Rarely called, so that a project's function of the same name may well be another. */
  private static final List<String> YIELDING = List.of("internals", "bundled", "posix");

  private static final int EXPECTED_NAMES = 4096;

  private final Index definitions;
  private final Set<String> userNames = new TreeSet<>();
  private final Map<String, Optional<Entry>> entries = new ConcurrentHashMap<>();
  private final Set<String> yielding = ConcurrentHashMap.newKeySet();
  private final Set<String> reading = new HashSet<>();
  private final PhpVersion php;

  private Model(PhpVersion php) {
    this.php = php;
    definitions = new Index(php, EXPECTED_NAMES);
  }

  public static Model of(PhpVersion php) {
    Model model = new Model(php);
    for (List<String> files : List.of(COMMON, YIELDING, php.major() == 5 ? LEGACY : MODERN)) {
      for (String file : files) {
        model.definitions.add(file + ".model", 1, resource(file + ".model"));
      }
    }
    return model;
  }

  /** Adds the user's entries. Call {@link #validate} after the last, and before any query. */
  public void extend(String origin, int firstLine, String text) {
    byte[] bytes = text.stripIndent().getBytes(UTF_8);
    Index added = new Index(php, 1);
    added.add(origin, firstLine, bytes);
    userNames.addAll(added.names());
    definitions.add(origin, firstLine, bytes);
  }

  /** Reads every user entry, so that a mistake shows even in one that no code calls. */
  public void validate() {
    for (String name : userNames) {
      read(name);
    }
  }

  public Optional<Entry> entry(String name) {
    Optional<Entry> known = entries.get(name);
    return known != null ? known : read(name);
  }

  /** The entries that give the arguments with which a call runs the function that it is given. */
  public List<Entry> passedBy(String call) {
    List<Entry> arguments = new ArrayList<>();
    Optional<Entry> next = entry(PASSES + "1_" + call);
    while (next.isPresent()) {
      arguments.add(next.get());
      next = entry(PASSES + (arguments.size() + 1) + "_" + call);
    }
    return arguments;
  }

  public boolean isUserEntry(String name) {
    return userNames.contains(name);
  }

  /** Whether a function of this name in the project is read in preference to any entry. */
  public boolean yields(String name) {
    return entry(name).isEmpty() || yielding.contains(name);
  }

  public Set<String> names() {
    return new TreeSet<>(definitions.names());
  }

  /** The names that more than one entry defines, so that the last hides the others. */
  Set<String> repeatedNames() {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new TreeSet<>();
    for (String name : definitions.names()) {
      if (!seen.add(name)) {
        repeated.add(name);
      }
    }
    return repeated;
  }

  private synchronized Optional<Entry> read(String name) {
    Definition definition = definitions.definition(name).orElse(null);
    Optional<Entry> entry = Optional.empty();
    if (definition != null) {
      if (!reading.add(name)) {
        throw new ModelError(definition.origin(), definition.line(), name + " refers to itself");
      }
      try {
        if (YIELDING.contains(definition.origin().replace(".model", "")) && !isUserEntry(name)) {
          yielding.add(name);
        }
        entry = Optional.of(new BodyParser(definition, this::entry).parse());
      } finally {
        reading.remove(name);
      }
    }
    entries.put(name, entry);
    return entry;
  }

  private static byte[] resource(String name) {
    try (InputStream in = Model.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the build lacks " + name);
      }
      return in.readAllBytes();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
