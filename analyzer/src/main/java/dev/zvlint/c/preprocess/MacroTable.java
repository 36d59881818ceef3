package dev.zvlint.c.preprocess;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the notation that macros.txt describes at its top. */
public final class MacroTable {
  /** A definition; the parameters keep their brackets and are empty for an object-like macro. */
  public record Row(String name, String parameters, String body) {}

  private MacroTable() {}

  public static Map<String, Row> read(String text, PhpVersion php) {
    Map<String, Row> macros = new LinkedHashMap<>();
    String version = php.toString();
    boolean applies = true;
    String joined = text.replace("\n  ", " ");
    for (int start = 0, end; (end = joined.indexOf('\n', start)) >= 0; start = end + 1) {
      String line = joined.substring(start, end);
      if (line.startsWith("[")) {
        applies =
            line.substring(1, 4).compareTo(version) <= 0
                && version.compareTo(line.substring(5, 8)) <= 0;
      } else if (applies && !line.isEmpty() && line.charAt(0) != '#') {
        int space = line.indexOf(' ');
        String head = space < 0 ? line : line.substring(0, space);
        addAlternatives(head, space < 0 ? "" : line.substring(space + 1), 1, macros);
      }
    }
    return macros;
  }

  private static void addAlternatives(
      String head, String body, int group, Map<String, Row> macros) {
    int open = head.indexOf('{');
    if (open < 0) {
      int bracket = head.indexOf('(');
      String name = bracket < 0 ? head : head.substring(0, bracket);
      macros.put(name, new Row(name, head.substring(name.length()), body));
      return;
    }
    int close = head.indexOf('}', open);
    for (String choice : splitAtCommas(head.substring(open + 1, close))) {
      String chosen = head.substring(0, open) + choice + head.substring(close + 1);
      addAlternatives(chosen, body.replace("$" + group, choice), group + 1, macros);
    }
  }

  private static List<String> splitAtCommas(String list) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int comma; (comma = list.indexOf(',', start)) >= 0; start = comma + 1) {
      parts.add(list.substring(start, comma));
    }
    parts.add(list.substring(start));
    return parts;
  }
}
