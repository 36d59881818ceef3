package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.cache.Digest;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The macros that configure would define, so that optional features are read too. Thread-safe. */
public final class BuildSwitches {
  private static final List<String> SCRIPTS = List.of("config.m4", "config0.m4", "config9.m4");

  /** Switches that take code away or serve only developers. */
  private static final List<String> UNWANTED = List.of("DEBUG", "DISABLE", "_NO_", "WITHOUT");

  private final Path root;
  private final Map<Path, Map<String, String>> byFolder = new ConcurrentHashMap<>();

  public BuildSwitches(Path root) {
    this.root = root;
  }

  /** The switches of the nearest config.m4 at or above a folder. */
  public Map<String, String> of(Path folder) {
    Map<String, String> switches = byFolder.get(folder);
    if (switches == null) {
      switches = find(folder);
      byFolder.put(folder, switches);
    }
    return switches;
  }

  public long digest(Path folder) {
    long sum = 0;
    for (Map.Entry<String, String> macro : of(folder).entrySet()) {
      sum += Digest.mix(Digest.of(macro.getKey()), macro.getValue());
    }
    return sum;
  }

  /** Whether a config.m4 above a folder names it as a place for headers. */
  boolean searches(Path folder) {
    for (Path above = folder.getParent();
        above != null && above.startsWith(root);
        above = above.getParent()) {
      Path script = above.resolve(SCRIPTS.get(0));
      String name =
          Pattern.quote(above.relativize(folder).toString().replace(File.separatorChar, '/'));
      if (Files.isRegularFile(script)
          && Pattern.compile("(INCLUDE|-I)\\S*\\s?\\S*\\b" + name + "/?[\\])\"\\s]")
              .matcher(text(script).text())
              .find()) {
        return true;
      }
    }
    return false;
  }

  private Map<String, String> find(Path folder) {
    Map<String, String> switches = new TreeMap<>();
    boolean found = false;
    for (String name : SCRIPTS) {
      if (Files.isRegularFile(folder.resolve(name))) {
        found = true;
        read(folder.resolve(name), switches);
      }
    }
    if (found) {
      return switches;
    }
    Path parent = folder.getParent();
    return parent == null || folder.equals(root) ? Map.of() : of(parent);
  }

  private static SourceText text(Path script) {
    try {
      return SourceText.read(script);
    } catch (UnreadableSource e) {
      throw new Refusal("in " + script.getFileName() + ": " + e.reason());
    }
  }

  private static void read(Path script, Map<String, String> switches) {
    SourceText text = text(script);
    for (int number = 1; number <= text.lineCount(); number++) {
      String line = text.line(number).strip();
      if (!line.startsWith("dnl") && !line.startsWith("#")) {
        addDefined(line, "AC_DEFINE", switches);
        addDefined(line, "-D", switches);
        addChecked(line, switches);
      }
    }
  }

  /** AC_CHECK_FUNCS and AC_CHECK_HEADERS define HAVE_ and the name of each thing that they find. */
  private static void addChecked(String line, Map<String, String> switches) {
    if (!line.startsWith("AC_CHECK_FUNCS(") && !line.startsWith("AC_CHECK_HEADERS(")) {
      return;
    }
    StringBuilder name = new StringBuilder();
    for (char c : line.substring(line.indexOf('(') + 1).toCharArray()) {
      if (isWordPart(c) || c == '/' || c == '.') {
        name.append(isWordPart(c) ? Character.toUpperCase(c) : '_');
      } else if (name.length() > 0) {
        switches.put("HAVE_" + name, "1");
        name.setLength(0);
      }
      if (c == ',' || c == ')') {
        return;
      }
    }
  }

  private static void addDefined(String line, String marker, Map<String, String> switches) {
    for (int at = line.indexOf(marker); at >= 0; at = line.indexOf(marker, at + 1)) {
      boolean flag = marker.equals("-D");
      int start = flag ? at + marker.length() : line.indexOf('(', at) + 1;
      int first = skipPadding(line, start);
      int end = endOfWord(line, first);
      String name = line.substring(first, end);
      if (start > 0
          && !line.startsWith("$", end)
          && (name.startsWith("HAVE_") || (!flag && isWanted(name) && isSetToOne(line, end)))) {
        switches.put(name, "1");
      }
    }
  }

  /** Whether AC_DEFINE's second argument is 1 or missing. */
  private static boolean isSetToOne(String line, int afterName) {
    int value = skipPadding(line, afterName);
    return line.startsWith(")", value)
        || (line.startsWith("1", value) && endOfWord(line, value) == value + 1);
  }

  private static int skipPadding(String line, int from) {
    int index = from;
    while (index < line.length() && " \t[],".indexOf(line.charAt(index)) >= 0) {
      index++;
    }
    return index;
  }

  private static int endOfWord(String line, int from) {
    int index = from;
    while (index < line.length() && isWordPart(line.charAt(index))) {
      index++;
    }
    return index;
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  private static boolean isWanted(String name) {
    for (String part : UNWANTED) {
      if (("_" + name).contains(part)) {
        return false;
      }
    }
    return Spelling.isUpperCase(name) && !name.equals("ZTS");
  }
}
