package dev.zvlint.c.preprocess;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What all files with the same flags share. Thread-safe. */
public final class Setting {
  /** Each preamble holds a copy of all macros, so their number is bounded. */
  private static final int PREAMBLES = 64;

  final Prelude prelude;
  final IncludePath includes;
  final List<String> forced;

  /** Those that hold before a file's first line. */
  final Map<String, Macro> macros;

  /** By the headers that a file's opening lines name. */
  private final Map<List<LexedFile>, Preamble> preambles = new ConcurrentHashMap<>();

  /** The defined macros win over the prelude's, and those to undefine over both. */
  public Setting(
      Prelude prelude,
      IncludePath includes,
      Map<String, String> defines,
      Set<String> undefines,
      List<String> forced) {
    this.prelude = prelude;
    this.includes = includes;
    this.forced = forced;
    macros = new HashMap<>(prelude.macros());
    for (Map.Entry<String, String> define : defines.entrySet()) {
      String head = define.getKey();
      int bracket = head.indexOf('(');
      macros.put(
          bracket < 0 ? head : head.substring(0, bracket),
          new Macro(head + ' ' + define.getValue()));
    }
    for (String name : undefines) {
      macros.remove(name);
      macros.put(IfCondition.UNDEFINED + name, Macro.MARK);
    }
  }

  @Nullable Preamble preambleOf(List<LexedFile> opening) {
    return preambles.get(opening);
  }

  /** Keeps a preamble if there is room, and returns the one that all files are to use. */
  Preamble share(List<LexedFile> opening, Preamble preamble) {
    Preamble known =
        preambles.size() < PREAMBLES ? preambles.putIfAbsent(List.copyOf(opening), preamble) : null;
    return known == null ? preamble : known;
  }
}
