package dev.zvlint.cli;

import dev.zvlint.project.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The paths and flags of a {@code check} or {@code baseline}, as typed.
 *
 * @param values for each flag that was given, its values in order; none for a switch
 */
record Invocation(List<Path> paths, Map<Flag, List<String>> values) {

  /**
   * Reads a {@code check} that is plainly well formed, which spares a hook the time that picocli
   * takes to start. Anything else, and so every error, is left to picocli.
   */
  static Optional<Invocation> ofPlainCheck(String... args) {
    if (args.length == 0 || !args[0].equals("check")) {
      return Optional.empty();
    }
    Invocation read = new Invocation(new ArrayList<>(), new EnumMap<>(Flag.class));
    boolean flagsEnded = false;
    for (int i = 1; i < args.length; i++) {
      String word = args[i];
      if (flagsEnded || !word.startsWith("-")) {
        read.paths.add(Path.of(word));
      } else if (word.equals("--")) {
        flagsEnded = true;
      } else {
        int used = read.addFlag(word, i + 1 < args.length ? args[i + 1] : "");
        if (used == 0) {
          return Optional.empty();
        }
        i += used - 1;
      }
    }
    return Optional.of(read);
  }

  /** Takes the next value of a flag. As with a compiler, a -D undoes an earlier -U. */
  void add(Flag flag, String value) {
    values.computeIfAbsent(flag, key -> new ArrayList<>()).add(value);
    List<String> undefined = values.get(Flag.UNDEFINE);
    if (flag == Flag.DEFINE && undefined != null) {
      undefined.removeAll(List.of(Request.Flags.macroName(value.split("=", 2)[0])));
    }
  }

  /** Returns how many of the two words the flag took; 0 if it is not plain. */
  private int addFlag(String word, String next) {
    for (Flag flag : Flag.values()) {
      boolean alone = word.equals(flag.spelling());
      String joined = flag.spelling().length() == 2 ? flag.spelling() : flag.spelling() + "=";
      if (alone && !flag.takesValue() && flag.isForCheck()) {
        values.put(flag, List.of());
        return 1;
      }
      if (flag.takesValue() && (alone || word.startsWith(joined))) {
        String value = alone ? next : word.substring(joined.length());
        if (value.isEmpty() || value.startsWith("-") || value.startsWith("=")) {
          return 0;
        }
        add(flag, value);
        return alone ? 2 : 1;
      }
    }
    return 0;
  }
}
