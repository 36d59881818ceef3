package dev.zvlint.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zvlint.ir.PhpVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The API of one PHP version, with the user's additions. Safe to query from many threads. */
public final class Model {
  private static final List<String> COMMON = List.of("libc", "memory", "engine");
  private static final List<String> MODERN =
      List.of("zval", "string", "array", "object", "call", "library");
  private static final List<String> LEGACY = List.of("php5");

  private final Map<String, Definition> definitions = new HashMap<>();
  private final Set<String> userNames = new TreeSet<>();
  private final Map<String, Optional<Entry>> entries = new ConcurrentHashMap<>();
  private final Set<String> reading = new HashSet<>();
  private final PhpVersion php;

  private Model(PhpVersion php) {
    this.php = php;
  }

  public static Model of(PhpVersion php) {
    Model model = new Model(php);
    for (List<String> files : List.of(COMMON, php.major() == 5 ? LEGACY : MODERN)) {
      for (String file : files) {
        Definition.index(file + ".model", 1, resource(file + ".model"), php, model.definitions);
      }
    }
    return model;
  }

  /** Adds the user's entries. Call {@link #validate} after the last, and before any query. */
  public void extend(String origin, int firstLine, String text) {
    Map<String, Definition> added = new HashMap<>();
    Definition.index(origin, firstLine, text.stripIndent(), php, added);
    definitions.putAll(added);
    userNames.addAll(added.keySet());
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

  public boolean isUserEntry(String name) {
    return userNames.contains(name);
  }

  public Set<String> names() {
    return new TreeSet<>(definitions.keySet());
  }

  private synchronized Optional<Entry> read(String name) {
    Definition definition = definitions.get(name);
    Optional<Entry> entry = Optional.empty();
    if (definition != null) {
      if (!reading.add(name)) {
        throw new ModelError(definition.origin(), definition.line(), name + " refers to itself");
      }
      try {
        entry = Optional.of(new BodyParser(definition, this::entry).parse());
      } finally {
        reading.remove(name);
      }
    }
    entries.put(name, entry);
    return entry;
  }

  private static String resource(String name) {
    try (InputStream in = Model.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the build lacks " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
