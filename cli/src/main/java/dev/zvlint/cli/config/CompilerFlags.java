package dev.zvlint.cli.config;

import dev.zvlint.cli.io.UserError;
import dev.zvlint.project.Request;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Picks the preprocessor flags out of a compiler's command line. */
final class CompilerFlags {
  /** A flag comes before any other that it begins with. */
  private static final List<String> PREFIXES =
      List.of("-I", "-iquote", "-D", "-U", "-include-pch", "-include", "--include=", "-imacros");

  /** Each hands the next word on to a part of the compiler. */
  private static final List<String> FORWARDERS = List.of("-Xpreprocessor", "-Xclang");

  private final Path directory;
  private final String where;
  private final List<String> words = new ArrayList<>();
  private final List<Path> opened = new ArrayList<>();
  private final List<Path> includes = new ArrayList<>();
  private final Map<String, String> defines = new LinkedHashMap<>();
  private final Set<String> undefines = new TreeSet<>();
  private final List<String> forced = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private CompilerFlags(Path directory, String where) {
    this.directory = directory;
    this.where = where;
  }

  static CompileCommands.Entry read(List<String> command, Path directory, String where) {
    CompilerFlags flags = new CompilerFlags(directory, where);
    flags.expand(command);
    flags.pick();
    return flags.entry();
  }

  /** Opens response files, and unwraps what is meant for the preprocessor. */
  private void expand(List<String> command) {
    for (String word : command) {
      if (word.startsWith("@")) {
        expandFile(word.substring(1));
      } else if (word.startsWith("-Wp,")) {
        words.addAll(List.of(word.substring("-Wp,".length()).split(",", -1)));
      } else if (!FORWARDERS.contains(word)) {
        words.add(word);
      }
    }
  }

  private void expandFile(String name) {
    Path file = path(directory, name, where);
    if (opened.contains(file)) {
      throw new UserError(where + ": @" + name + " includes itself");
    }
    opened.add(file);
    try {
      expand(split(SourceText.read(file).text()));
    } catch (UnreadableSource e) {
      notices.add("the flags in @" + name + " were left out: " + e.reason());
    }
    opened.remove(file);
  }

  private void pick() {
    boolean microsoft = !words.isEmpty() && isMicrosoft(words.get(0));
    for (int i = 1; i < words.size(); i++) {
      String flag = microsoft ? fromMicrosoft(words.get(i)) : words.get(i);
      for (String prefix : PREFIXES) {
        if (flag.startsWith(prefix)) {
          boolean detached = flag.equals(prefix) && i + 1 < words.size();
          take(prefix, detached ? words.get(++i) : flag.substring(prefix.length()));
          break;
        }
      }
    }
  }

  private static String fromMicrosoft(String word) {
    String flag = word.startsWith("/") ? "-" + word.substring(1) : word;
    return flag.startsWith("-FI") ? "-include" + flag.substring("-FI".length()) : flag;
  }

  private void take(String flag, String value) {
    switch (flag) {
      case "-I", "-iquote" -> includes.add(path(directory, value, where));
      case "-D" -> Values.define(value, defines, where);
      case "-U" -> {
        // To cl, the path /Users/a.c can look like this flag.
        if (!value.contains("/")) {
          Values.undefine(value, defines, undefines, where);
        }
      }
      case "-include-pch" -> {}
      default -> forced.add(value);
    }
  }

  private CompileCommands.Entry entry() {
    List<Path> folders = new ArrayList<>(List.of(directory));
    folders.addAll(includes);
    List<Path> headers = new ArrayList<>();
    for (String name : forced) {
      Optional<Path> header = find(name, folders);
      if (header.isPresent()) {
        headers.add(header.get());
      } else {
        notices.add("-include " + name + " was left out: it is in no -I folder");
      }
    }
    for (String macro : defines.keySet()) {
      undefines.remove(Request.Flags.macroName(macro));
    }
    return new CompileCommands.Entry(
        new Request.Flags(includes, defines, undefines, headers), notices);
  }

  private Optional<Path> find(String name, List<Path> folders) {
    for (Path folder : folders) {
      Path header = path(folder, name, where);
      if (Files.isRegularFile(header)) {
        return Optional.of(header);
      }
    }
    return Optional.empty();
  }

  /** The path without symbolic links, since a build may have known its folder by another name. */
  static Path path(Path folder, String written, String where) {
    try {
      return CompileCommands.real(folder.resolve(written));
    } catch (InvalidPathException e) {
      throw new UserError(where + ": '" + written + "' is not a valid path");
    }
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
