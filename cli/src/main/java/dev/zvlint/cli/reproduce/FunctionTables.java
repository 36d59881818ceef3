package dev.zvlint.cli.reproduce;

import dev.zvlint.ir.Unit;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the zend_function_entry tables of a file from its text, since the IR keeps no names. */
final class FunctionTables {
  private static final Pattern ROW =
      Pattern.compile(
          "(?:ZEND|PHP)_(NS_)?(?:DEP_|RAW_|SUPPORTS_COMPILE_TIME_EVAL_)?"
              + "(FE|FALIAS|NAMED_FE|FENTRY|ME|MALIAS|ME_MAPPING|NAMED_ME)");

  /**
   * One row.
   *
   * @param handler the C function, such as zif_foo
   * @param name what PHP calls it, with its namespace if it is a function
   * @param method written with a macro that only methods use
   */
  record Row(String table, String handler, String name, boolean method, List<String> flags) {}

  private final TableText text = new TableText();
  private final List<Row> rows = new ArrayList<>();

  private FunctionTables() {}

  static List<Row> of(Unit unit) {
    FunctionTables tables = new FunctionTables();
    List<String> paths = new ArrayList<>(unit.includes());
    paths.remove(unit.path());
    paths.add(unit.path());
    List<String> tokens = new ArrayList<>();
    for (String path : paths) {
      try {
        tokens.addAll(tables.text.read(SourceText.read(Path.of(path)).text()));
      } catch (UnreadableSource gone) {
        // Its rows are then missing, and the findings that need them say so.
      }
    }
    tables.scan(tokens);
    return tables.rows;
  }

  private void scan(List<String> tokens) {
    for (int at = 0; at + 2 < tokens.size(); at++) {
      if (!tokens.get(at).equals("zend_function_entry")) {
        continue;
      }
      int open = at + 1;
      while (open < tokens.size() && !"{;)".contains(tokens.get(open))) {
        open++;
      }
      int bracket = tokens.subList(at, open).indexOf("[");
      if (bracket > 1 && open < tokens.size() && tokens.get(open).equals("{")) {
        int end = TableText.invocation(tokens, open).end();
        table(tokens.get(at + bracket - 1), expanded(tokens.subList(open, end)));
      }
    }
  }

  private List<String> expanded(List<String> tokens) {
    return text.expand(tokens, name -> name.startsWith("ZEND_ACC_") || ROW.matcher(name).matches());
  }

  private void table(String table, List<String> tokens) {
    for (int at = 0; at + 1 < tokens.size(); at++) {
      Matcher macro = ROW.matcher(tokens.get(at));
      if (macro.matches() && tokens.get(at + 1).equals("(")) {
        List<List<String>> arguments = TableText.invocation(tokens, at + 1).arguments();
        boolean spaced = macro.group(1) != null;
        List<List<String>> rest = arguments.subList(spaced ? 1 : 0, arguments.size());
        if (rest.size() >= 2) {
          String space = spaced ? quoted(arguments.get(0)) + '\\' : "";
          rows.add(row(table, tokens.get(at), String.valueOf(macro.group(2)), space, rest));
        }
      }
    }
  }

  private Row row(String table, String macro, String form, String space, List<List<String>> rest) {
    String first = String.join("", rest.get(0));
    String second = String.join("", rest.get(1));
    String handler =
        switch (form) {
          case "FE" -> "zif_" + first;
          case "FALIAS", "ME_MAPPING" -> "zif_" + second;
          case "ME" -> "zim_" + first + '_' + second;
          case "MALIAS" -> "zim_" + first + '_' + String.join("", rest.get(2 % rest.size()));
          default ->
              String.join("", expanded(rest.get(1)))
                  .replaceFirst("^(?:ZEND|PHP)_FN\\((\\w+)\\)$", "zif_$1")
                  .replaceFirst("^(?:ZEND|PHP)_MN\\((\\w+)\\)$", "zim_$1");
        };
    String name =
        form.equals("ME") || form.equals("MALIAS")
            ? second
            : macro.endsWith("RAW_FENTRY") ? quoted(rest.get(0)) : first;
    List<String> flags = new ArrayList<>();
    for (List<String> argument : rest.subList(2, rest.size())) {
      flags.addAll(expanded(argument));
    }
    boolean method = form.contains("ME") && !form.equals("NAMED_FE");
    return new Row(table, handler, space + name, method || form.equals("MALIAS"), flags);
  }

  /** The text of neighbouring literals, or of ZEND_NS_NAME with its two. */
  private String quoted(List<String> tokens) {
    StringBuilder name = new StringBuilder();
    for (String token : expanded(tokens)) {
      if (token.length() > 1 && token.startsWith("\"")) {
        name.append(token.substring(1, token.length() - 1).replace("\\\\", "\\"));
      } else if (token.equals(",")) {
        name.append('\\');
      }
    }
    return name.toString();
  }
}
