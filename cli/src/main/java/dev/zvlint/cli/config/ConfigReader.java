package dev.zvlint.cli.config;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Spelling;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.event.Confidence;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Level;
import dev.zvlint.source.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads zvlint.toml. Only this class touches the TOML library, so only a run with one loads it. */
public final class ConfigReader {
  private static final String VERSION = "1";
  private static final String OFF = "off";
  private static final String PER_FILE = "per-file-ignores";
  private static final List<String> KEYS =
      List.of(
          "version",
          "php",
          "all-configurations",
          "includes",
          "defines",
          "undefines",
          "excludes",
          "strict",
          "confidence",
          "fail-on",
          "baseline",
          "models",
          "rules",
          PER_FILE);

  /** A string from the file, and the line on which its text begins. */
  private record Item(String text, int line) {}

  private final Path folder;
  private final String shown;
  private final SourceText source;
  private final TomlTable table;

  private ConfigReader(Path folder, String shown, SourceText source, TomlTable table) {
    this.folder = folder;
    this.shown = shown;
    this.source = source;
    this.table = table;
  }

  /** Reads the zvlint.toml in a folder. */
  public static Config read(Path folder, Console console) {
    return read(folder.resolve(Config.FILE_NAME), folder, console);
  }

  /** Reads a file as if it were the zvlint.toml in a folder. */
  public static Config read(Path file, Path folder, Console console) {
    String shown = console.show(file);
    SourceText source = TextFiles.read(file, shown);
    TomlParseResult parsed = Toml.parse(source.text());
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      throw new UserError(shown, error.position().line(), "invalid TOML: " + error.getMessage());
    }
    return new ConfigReader(folder, shown, source, parsed).config();
  }

  private Config config() {
    checkVersion();
    for (String key : table.keySet()) {
      if (!KEYS.contains(key)) {
        throw new UserError(where(table, key) + ": " + unknownKey(key));
      }
    }
    List<String> excludes = new ArrayList<>();
    for (Item item : strings("excludes")) {
      excludes.add(Values.pattern(item.text()));
    }
    List<Request.ModelText> models = new ArrayList<>();
    for (Item item : strings("models")) {
      models.add(new Request.ModelText(shown, item.line(), item.text()));
    }
    return new Config(
        php(),
        flag("all-configurations"),
        flags(),
        excludes,
        flag("strict"),
        confidence(),
        failOn(),
        baseline(),
        models,
        levels(),
        perFileIgnores());
  }

  private static String unknownKey(String key) {
    return Values.findRule(key).isPresent()
        ? "'" + key + "' is a rule, and belongs under [rules]"
        : Spelling.unknown("key", key, KEYS);
  }

  private void checkVersion() {
    Object version = value(table, "version");
    if (version != null && !version.toString().equals(VERSION)) {
      throw wrongType("version", VERSION + ", the only format that this zvlint reads");
    }
  }

  private List<PhpVersion> php() {
    Object php = value(table, "php");
    if (php == null) {
      return Config.DEFAULT.php();
    }
    if (php instanceof String || php instanceof Number) {
      return Values.versions(php.toString(), where(table, "php"));
    }
    if (php instanceof TomlArray array && !array.isEmpty()) {
      List<String> items = new ArrayList<>();
      for (Object item : array.toList()) {
        items.add(item.toString());
      }
      return Values.versions(String.join(",", items), where(table, "php"));
    }
    throw wrongType("php", "a version such as \"8.2\", or a list such as [\"7.4\", \"8.4\"]");
  }

  private Request.Flags flags() {
    List<Path> includes = new ArrayList<>();
    for (Item item : strings("includes")) {
      includes.add(path(item.text(), shown + ":" + item.line()));
    }
    Map<String, String> defines = new LinkedHashMap<>();
    for (Item item : strings("defines")) {
      Values.define(item.text(), defines, shown + ":" + item.line());
    }
    Set<String> undefines = new TreeSet<>();
    for (Item item : strings("undefines")) {
      Values.undefine(item.text(), defines, undefines, shown + ":" + item.line());
    }
    return new Request.Flags(includes, defines, undefines, List.of());
  }

  private boolean flag(String key) {
    Object flag = value(table, key);
    if (flag == null || flag instanceof Boolean) {
      return Boolean.TRUE.equals(flag);
    }
    throw wrongType(key, "true or false");
  }

  private Confidence confidence() {
    return string("confidence")
        .map(text -> Values.choice(text, Confidence.values(), where(table, "confidence")))
        .orElse(Config.DEFAULT.confidence());
  }

  private FailOn failOn() {
    return string("fail-on")
        .map(text -> Values.choice(text, FailOn.values(), where(table, "fail-on")))
        .orElse(Config.DEFAULT.failOn());
  }

  private Optional<Path> baseline() {
    return string("baseline").map(text -> path(text, where(table, "baseline")));
  }

  private Map<String, Optional<Level>> levels() {
    Object value = value(table, "rules");
    if (value == null) {
      return Map.of();
    }
    if (!(value instanceof TomlTable rules)) {
      throw wrongType("rules", "a table: [rules], then lines such as leak = \"error\"");
    }
    List<String> names = Values.names(Level.values());
    names.add(OFF);
    Map<String, Optional<Level>> levels = new HashMap<>();
    for (String id : rules.keySet()) {
      String where = where(rules, id);
      if (KEYS.contains(id)) {
        throw new UserError(where + ": '" + id + "' is not a rule, and belongs above [rules]");
      }
      String rule = Values.rule(id, where).id();
      if (levels.containsKey(rule)) {
        throw new UserError(where + ": '" + rule + "' is set twice");
      }
      String name = String.valueOf(value(rules, id));
      boolean off = Values.indexIn(names, name, where) == names.indexOf(OFF);
      levels.put(
          rule, off ? Optional.empty() : Optional.of(Values.choice(name, Level.values(), where)));
    }
    return levels;
  }

  private Map<String, Set<String>> perFileIgnores() {
    Object value = value(table, PER_FILE);
    if (value == null) {
      return Map.of();
    }
    String example = "\"legacy/*.c\" = [\"leak\"]";
    if (!(value instanceof TomlTable paths)) {
      throw wrongType(PER_FILE, "a table: [" + PER_FILE + "], then lines such as " + example);
    }
    Map<String, Set<String>> ignored = new TreeMap<>();
    for (String pattern : paths.keySet()) {
      String where = where(paths, pattern);
      if (!(value(paths, pattern) instanceof TomlArray ids)) {
        throw new UserError(where + ": expected a quoted pattern and its rules, as in " + example);
      }
      Set<String> rules = ignored.computeIfAbsent(Values.pattern(pattern), same -> new TreeSet<>());
      for (int i = 0; i < ids.size(); i++) {
        rules.addAll(Values.rules(String.valueOf(ids.get(i)), where));
      }
    }
    return ignored;
  }

  private Optional<String> string(String key) {
    Object value = value(table, key);
    if (value == null) {
      return Optional.empty();
    }
    if (value instanceof String text) {
      return Optional.of(text);
    }
    throw wrongType(key, "a string in quotes");
  }

  private List<Item> strings(String key) {
    Object value = value(table, key);
    if (value == null) {
      return List.of();
    }
    if (!(value instanceof TomlArray array)) {
      throw wrongType(key, "a list of strings, as in [\"...\"]");
    }
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      int line = line(array.inputPositionOf(i));
      if (!(array.get(i) instanceof String text)) {
        throw new UserError(shown, line, "each item of '" + key + "' must be a string in quotes");
      }
      items.add(new Item(text, opensLongString(line, text) ? line + 1 : line));
    }
    return items;
  }

  /** TOML drops the line break that follows opening triple quotes. */
  private boolean opensLongString(int line, String text) {
    String written = source.line(line);
    return text.indexOf('\n') >= 0 && (written.endsWith("\"\"\"") || written.endsWith("'''"));
  }

  private Path path(String text, String where) {
    return Console.resolveWritten(folder, text.replace('\\', '/'))
        .orElseThrow(() -> new UserError(where + ": '" + text + "' is not a valid path"));
  }

  private UserError wrongType(String key, String expected) {
    return new UserError(where(table, key) + ": '" + key + "' must be " + expected);
  }

  private String where(TomlTable parent, String key) {
    return shown + ":" + line(parent.inputPositionOf(List.of(key)));
  }

  private static int line(@Nullable TomlPosition position) {
    return position == null ? 1 : position.line();
  }

  private static @Nullable Object value(TomlTable parent, String key) {
    return parent.get(List.of(key));
  }
}
