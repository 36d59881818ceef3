package dev.zvlint.cli.reproduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Just enough of C's tokens and macros to read the rows of a function table. */
final class TableText {
  private static final int DEEPEST = 12;

  /** Ends the expansion of macros that multiply each other. */
  private static final int MOST_TOKENS = 500_000;

  private final Map<String, Macro> macros = new HashMap<>();

  private record Macro(boolean takesArguments, List<String> parameters, List<String> body) {}

  /** The arguments of a macro, and the position after its closing bracket. */
  record Invocation(List<List<String>> arguments, int end) {}

  /** Learns a file's macros, and gives its tokens outside directives. */
  List<String> read(String text) {
    String joined = text.replace("\\\n", "");
    List<String> code = new ArrayList<>();
    List<String> line = new ArrayList<>();
    boolean takesArguments = false;
    for (int at = 0, end; at <= joined.length(); at = end) {
      end = at == joined.length() ? at + 1 : tokenEnd(joined, at);
      if (at == joined.length() || joined.charAt(at) == '\n') {
        if (line.isEmpty() || !line.get(0).equals("#")) {
          code.addAll(line);
        } else if (line.size() > 2 && line.get(1).equals("define")) {
          define(line, takesArguments);
        }
        line.clear();
      } else if (joined.charAt(at) > ' ' && !isComment(joined, at)) {
        line.add(joined.substring(at, end));
        takesArguments = line.size() == 3 ? joined.startsWith("(", end) : takesArguments;
      }
    }
    return code;
  }

  private static boolean isComment(String text, int at) {
    return text.startsWith("/*", at) || text.startsWith("//", at);
  }

  private static int tokenEnd(String text, int at) {
    char first = text.charAt(at);
    int end = at + 1;
    if (isComment(text, at)) {
      boolean block = text.charAt(end) == '*';
      int close = text.indexOf(block ? "*/" : "\n", at + 2);
      return close < 0 ? text.length() : close + (block ? 2 : 0);
    } else if (first == '"' || first == '\'') {
      while (end < text.length() && text.charAt(end) != first && text.charAt(end) != '\n') {
        end += text.charAt(end) == '\\' ? 2 : 1;
      }
      return Math.min(text.startsWith("\n", end) ? end : end + 1, text.length());
    }
    while (isWord(first) && end < text.length() && isWord(text.charAt(end))) {
      end++;
    }
    return text.startsWith("##", at) ? at + 2 : end;
  }

  private static boolean isWord(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  private void define(List<String> line, boolean takesArguments) {
    Invocation head = takesArguments ? invocation(line, 3) : new Invocation(List.of(), 3);
    List<String> parameters = new ArrayList<>();
    for (List<String> parameter : head.arguments()) {
      parameters.add(String.join("", parameter));
    }
    List<String> body = List.copyOf(line.subList(head.end(), line.size()));
    macros.putIfAbsent(line.get(2), new Macro(takesArguments, parameters, body));
  }

  static Invocation invocation(List<String> tokens, int open) {
    List<List<String>> arguments = new ArrayList<>();
    List<String> argument = new ArrayList<>();
    int depth = 0;
    int at = open + 1;
    for (; at < tokens.size(); at++) {
      String token = tokens.get(at);
      depth += token.equals("(") || token.equals("{") ? 1 : 0;
      depth -= token.equals(")") || token.equals("}") ? 1 : 0;
      if (depth < 0) {
        break;
      } else if (depth == 0 && token.equals(",")) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        argument.add(token);
      }
    }
    arguments.add(argument);
    return new Invocation(arguments, Math.min(at + 1, tokens.size()));
  }

  /** Expands the project's macros, but neither those to be kept nor their arguments. */
  List<String> expand(List<String> tokens, Predicate<String> kept) {
    List<String> out = new ArrayList<>();
    expand(tokens, kept, 0, out);
    return out;
  }

  private void expand(List<String> tokens, Predicate<String> kept, int depth, List<String> out) {
    for (int at = 0, end; at < tokens.size() && out.size() < MOST_TOKENS; at = end) {
      String name = tokens.get(at);
      Macro macro = depth < DEEPEST && !kept.test(name) ? macros.get(name) : null;
      boolean called = at + 1 < tokens.size() && tokens.get(at + 1).equals("(");
      boolean takes = called && (macro == null ? kept.test(name) : macro.takesArguments());
      Invocation call = takes ? invocation(tokens, at + 1) : new Invocation(List.of(), at + 1);
      end = call.end();
      if (macro == null || macro.takesArguments() != takes) {
        out.addAll(tokens.subList(at, end));
      } else {
        expand(substitute(macro, call.arguments()), kept, depth + 1, out);
      }
    }
  }

  private static List<String> substitute(Macro macro, List<List<String>> arguments) {
    List<String> out = new ArrayList<>();
    String operator = "";
    for (String token : macro.body()) {
      if (token.equals("#") || token.equals("##")) {
        operator = token;
        continue;
      }
      int position = macro.parameters().indexOf(token);
      List<String> part =
          new ArrayList<>(
              position >= 0 && position < arguments.size()
                  ? arguments.get(position)
                  : List.of(token));
      if (operator.equals("#")) {
        part = List.of('"' + String.join("", part) + '"');
      } else if (operator.equals("##") && !out.isEmpty() && !part.isEmpty()) {
        part.set(0, out.remove(out.size() - 1) + part.get(0));
      }
      out.addAll(part);
      operator = "";
    }
    return out;
  }
}
