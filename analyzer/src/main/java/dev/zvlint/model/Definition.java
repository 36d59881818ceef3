package dev.zvlint.model;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An entry whose body has not been read yet; a run needs few of them.
 *
 * @param text from the parameter list on
 */
record Definition(String origin, int line, String text) {

  /** Adds the entries of a model text that hold for a version, replacing earlier ones. */
  static void index(
      String origin, int firstLine, String text, PhpVersion php, Map<String, Definition> into) {
    String[] lines = text.split("\n", -1);
    boolean applies = true;
    for (int i = 0; i < lines.length; i++) {
      String line = lines[i].strip();
      int number = firstLine + i;
      if (line.isEmpty() || line.charAt(0) == '#') {
        continue;
      }
      if (line.charAt(0) == '[') {
        applies = covers(line, php, origin, number);
        continue;
      }
      while (i + 1 < lines.length && lines[i + 1].startsWith("    ")) {
        line = line.concat(lines[++i]);
      }
      int open = line.indexOf('(');
      if (open <= 0) {
        throw new ModelError(origin, number, "expected 'name(parameters) = effects'");
      }
      if (applies) {
        Definition definition = new Definition(origin, number, line.substring(open));
        for (String pattern : line.substring(0, open).split(" ", -1)) {
          definition.register(pattern, into);
        }
      }
    }
  }

  private void register(String pattern, Map<String, Definition> into) {
    int open = pattern.indexOf('{');
    if (open >= 0) {
      int close = pattern.indexOf('}', open);
      if (close < 0) {
        throw new ModelError(origin, line, "a '{' is not closed");
      }
      for (String part : pattern.substring(open + 1, close).split(",", -1)) {
        register(pattern.substring(0, open) + part + pattern.substring(close + 1), into);
      }
    } else if (pattern.endsWith("~")) {
      String name = pattern.substring(0, pattern.length() - 1);
      into.put(name + "_P", this);
      into.put(name, forwarding(name + "_P", "&"));
      into.put(name + "_PP", forwarding(name + "_P", "*"));
    } else if (!pattern.isEmpty()) {
      into.put(pattern, this);
    }
  }

  /** An entry that calls another with an operator before its first argument. */
  private Definition forwarding(String target, String operator) {
    String parameters = text.substring(1, text.indexOf(')') + 1);
    return new Definition(
        origin, line, "(" + parameters + "=" + target + "(" + operator + parameters);
  }

  private static boolean covers(String header, PhpVersion php, String origin, int line) {
    int dots = header.indexOf("..");
    if (dots < 0 || !header.endsWith("]")) {
      throw new ModelError(origin, line, "expected versions, such as [7.0..7.4] or [8.0..]");
    }
    List<Integer> bounds = new ArrayList<>();
    for (String bound :
        List.of(header.substring(1, dots), header.substring(dots + 2, header.length() - 1))) {
      Optional<PhpVersion> version = bound.isEmpty() ? Optional.of(php) : PhpVersion.parse(bound);
      if (version.isEmpty()) {
        throw new ModelError(origin, line, "'" + bound + "' is not a supported PHP version");
      }
      bounds.add(version.get().id());
    }
    return bounds.get(0) <= php.id() && php.id() <= bounds.get(1);
  }
}
