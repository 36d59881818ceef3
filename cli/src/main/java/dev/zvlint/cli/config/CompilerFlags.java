package dev.zvlint.cli.config;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.project.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Picks the preprocessor flags out of a compiler's command line. */
final class CompilerFlags {
  private static final List<String> PREFIXES = List.of("-I", "-iquote", "-D", "-U");

  private CompilerFlags() {}

  static Request.Flags read(List<String> words, Path directory, String where) {
    List<Path> includes = new ArrayList<>();
    Map<String, String> defines = new LinkedHashMap<>();
    boolean slashes = !words.isEmpty() && isMicrosoft(words.get(0));
    for (int i = 1; i < words.size(); i++) {
      String word = words.get(i);
      String flag = slashes && word.startsWith("/") ? "-" + word.substring(1) : word;
      for (String prefix : PREFIXES) {
        if (flag.startsWith(prefix)) {
          boolean detached = flag.equals(prefix) && i + 1 < words.size();
          String value = detached ? words.get(++i) : flag.substring(prefix.length());
          switch (prefix) {
            case "-D" -> Values.define(value, defines, where);
            case "-U" -> defines.remove(value);
            default -> includes.add(path(directory, value, where));
          }
        }
      }
    }
    return new Request.Flags(includes, defines);
  }

  static Path path(Path folder, String written, String where) {
    return Console.resolveWritten(folder, written)
        .orElseThrow(() -> new UserError(where + ": '" + written + "' is not a valid path"));
  }

  /** Splits as a shell does, but keeps the backslashes of Windows paths. */
  static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      String escapable = quote == 0 ? "\"'\\ ()$&<>" : quote == '"' ? "\"\\$" : "";
      if (c == '\\' && i + 1 < command.length() && escapable.indexOf(command.charAt(i + 1)) >= 0) {
        word.append(command.charAt(++i));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (quote != 0 || !(Character.isWhitespace(c) || Character.isSpaceChar(c))) {
        word.append(c);
      } else if (!word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    if (!word.isEmpty()) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean isMicrosoft(String compiler) {
    int folderEnd = Math.max(compiler.lastIndexOf('/'), compiler.lastIndexOf('\\'));
    String name = compiler.substring(folderEnd + 1).toLowerCase(Locale.ROOT).replace(".exe", "");
    return name.equals("cl") || name.equals("clang-cl");
  }
}
