package dev.zvlint.project.switches;

import dev.zvlint.census.Guards;
import dev.zvlint.census.Tokens;
import dev.zvlint.project.switches.ConditionParser.Template;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One file's {@code #if} arms and macros, and the names that it uses. */
public final class Directives {
  /** A {@code #define}; the body of one with parameters is left empty. */
  record Definition(String name, String path, @Nullable Arm arm, List<String> body) {}

  /** Deeper arms count with the one around them, which keeps evaluation within the stack. */
  private static final int MOST_ARMS_IN_A_CHAIN = 500;

  final String path;
  final List<Arm> arms = new ArrayList<>();
  final List<Definition> definitions = new ArrayList<>();
  final Map<String, Template> templates = new HashMap<>();

  /** Those in code and in the bodies of macros. */
  final Set<String> used = new HashSet<>();

  final Set<String> tested = new HashSet<>();
  private @Nullable Arm current;
  private int chain;
  private int ignored;

  private Directives(String path) {
    this.path = path;
  }

  /** A file that cannot be read has none. */
  public static Directives of(String path) {
    Directives file = new Directives(path);
    try {
      file.scan(Tokens.of(SourceText.read(Path.of(path))));
      return file;
    } catch (UnreadableSource e) {
      return file;
    }
  }

  private void scan(Tokens tokens) {
    for (int i = 0; i < tokens.count(); i++) {
      if (tokens.kind(i) == Tokens.DIRECTIVE) {
        directive(tokens, i);
        continue;
      }
      if (tokens.kind(i) == Tokens.WORD) {
        used.add(tokens.text(i));
      }
      if (current != null) {
        current.hasCode = true;
      }
    }
  }

  private void directive(Tokens tokens, int index) {
    String name = tokens.directive(index);
    Tokens inside = tokens.inside(index);
    Arm arm = current;
    if (name.startsWith("if") && (ignored > 0 || chain > MOST_ARMS_IN_A_CHAIN)) {
      ignored++;
    } else if (ignored > 0) {
      ignored -= name.equals("endif") ? 1 : 0;
    } else if (name.startsWith("if")) {
      boolean guard = arm == null && Guards.opensAt(tokens, index);
      open(tokens.lastLine(index) + 1, arm, null, guard ? List.of("1") : test(name, inside));
    } else if (arm != null && name.startsWith("el") && chain <= MOST_ARMS_IN_A_CHAIN) {
      arm.lastLine = tokens.line(index) - 1;
      open(tokens.lastLine(index) + 1, arm.outer, arm, test(name, inside));
    } else if (arm != null && name.equals("endif")) {
      arm.lastLine = tokens.line(index) - 1;
      for (Arm each = arm; each != null; each = each.earlier) {
        chain--;
      }
      current = arm.outer;
    } else if (name.equals("define") && inside.kind(1) == Tokens.WORD) {
      define(inside);
    } else if (arm != null) {
      arm.hasError |= name.equals("error");
      arm.hasCode |= name.equals("include") && inside.kind(1) == Tokens.LITERAL;
    }
  }

  private void open(int line, @Nullable Arm outer, @Nullable Arm earlier, List<String> words) {
    Arm arm = new Arm(path, line, outer, earlier, words);
    arms.add(arm);
    tested.addAll(words);
    current = arm;
    chain++;
  }

  private static List<String> test(String directive, Tokens inside) {
    List<String> words = new ArrayList<>();
    if (directive.endsWith("def")) {
      words.addAll(directive.endsWith("ndef") ? List.of("!", "defined") : List.of("defined"));
      words.add(inside.count() > 1 ? inside.text(1) : "");
    } else {
      words.addAll(directive.equals("else") ? List.of("1") : ConditionParser.words(inside, 1));
    }
    return words;
  }

  private void define(Tokens inside) {
    String name = inside.text(1);
    List<String> body = ConditionParser.words(inside, 2);
    used.addAll(body);
    int close = inside.kind(2) == '(' && inside.touches(2) ? body.indexOf(")") : -1;
    if (close > 0) {
      List<String> parameters = new ArrayList<>(body.subList(1, close));
      parameters.removeIf(","::equals);
      templates.put(name, new Template(parameters, body.subList(close + 1, body.size())));
    }
    definitions.add(new Definition(name, path, current, close > 0 ? List.of() : body));
    if (current != null) {
      current.defines.add(name);
    }
  }

  /** Gives each arm its conditions, once all the project's macros are known. */
  void parse(Map<String, Template> all) {
    for (Arm arm : arms) {
      Arm outer = arm.outer;
      Arm earlier = arm.earlier;
      arm.test = ConditionParser.parse(arm.words, all);
      if (earlier != null) {
        arm.tested = earlier.tested.and(earlier.test.negated());
      } else if (outer != null) {
        arm.tested = outer.reached;
      }
      arm.reached = arm.tested.and(arm.test);
    }
  }
}
