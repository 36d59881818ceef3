package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The variables that may point into a value, going by the text alone. The engine loses sight of a
 * pointer that unknown code derives, and would not see it used after a new release.
 */
final class Aliases {
  /** Calls whose results share no memory with their arguments. */
  private static final Pattern COPIES =
      Pattern.compile(
          "p?e?strn?dup|(safe_)?p?e?[mc]alloc|(zend_)?v?(sp|strp)printf"
              + "|zend_string_(init|alloc|safe_alloc|concat\\d|tolower)|zval_get_string"
              + "|php_base64_\\w+|php_(raw_)?url_encode|php_url_parse\\w*"
              + "|ZVAL_(LONG|DOUBLE|BOOL)"
              + "|call_user_function|strlen|ZSTR_LEN|Z_(STRLEN|LVAL|DVAL|TYPE)(_P)?|ato[il]|strto(u?ll?|d)|zval_get_(long|double)|str(n?case|n)?cmp|sizeof");

  private final Scene scene;
  private final Set<String> names = new HashSet<>();

  private Aliases(Scene scene) {
    this.scene = scene;
  }

  /** They include the variable itself. */
  static Set<String> of(Variable variable, Scene scene) {
    Aliases aliases = new Aliases(scene);
    aliases.names.add(variable.root());
    for (int known = 0; known < aliases.names.size(); ) {
      known = aliases.names.size();
      for (Statement statement : scene.body().statements()) {
        if (scene.statement().filter(acquired -> aliases.areApart(acquired, statement)).isEmpty()) {
          aliases.follow(statement.head());
        }
      }
    }
    return aliases.names;
  }

  /**
   * Whether all that an expression names are variables which only parsing a call's arguments sets.
   */
  static boolean areOnlyArguments(Phrase code, Scene scene) {
    for (int i = 0; i < code.size(); i++) {
      Set<String> name = Set.of(code.get(i).text());
      for (Statement statement :
          code.isName(i) ? scene.body().statements() : List.<Statement>of()) {
        if (!statement.declares()
            && statement.head().changes(name)
            && !statement.head().text().contains("zend_parse_")) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether two statements lie in the two arms of an {@code if} that runs only once. */
  private boolean areApart(Statement first, Statement second) {
    return first.ancestors().stream().noneMatch(Statement::repeats)
        && first.ancestors().stream()
            .filter(outer -> outer.contains(second))
            .findFirst()
            .filter(outer -> outer.is(Statement.Kind.IF) && !outer.equals(second))
            .isPresent()
        && !first.contains(second)
        && !scene.body().block().whole().has("goto");
  }

  private void follow(Phrase code) {
    if (!code.mentions(names)) {
      return;
    }
    for (int i = 1; i < code.size(); i++) {
      // A call only writes to its result's zval.
      if (code.get(i).is("=")
          && !isResultSlot(code, i)
          && derives(code.operandAt(i + 1).uncast())) {
        assigned(code, i);
      }
    }
    for (Call call : code.calls()) {
      for (Phrase argument : call.arguments()) {
        boolean filled =
            argument.size() >= 2 && argument.first().is("&") && !argument.compact().endsWith("()");
        if (filled && derives(call.whole()) && !call.name().startsWith("zend_parse_")) {
          add(argument.get(1).text(), call.name().startsWith("ZVAL_"));
        }
      }
    }
  }

  private static boolean isResultSlot(Phrase code, int sign) {
    return code.get(sign - 1).is("retval") && !code.isName(sign - 1) && code.get(sign + 1).is("&");
  }

  private boolean derives(Phrase value) {
    Call lookup =
        value
            .asCall()
            .filter(call -> call.name().matches("zend_(hash|symtable)_\\w*(find|exists|del)\\w*"))
            .orElse(null);
    if (lookup != null) {
      // What is found lies in the table, and not in the key.
      return lookup.inside().operandAt(0).mentions(names);
    }
    return value.mentions(names)
        && value.asCall().filter(call -> COPIES.matcher(call.name()).matches()).isEmpty();
  }

  private void assigned(Phrase code, int sign) {
    int at = sign - 1;
    while (at > 0 && !(code.isName(at) && !isIndex(code, at, sign))) {
      at--;
    }
    add(code.get(at).text(), true);
  }

  private static boolean isIndex(Phrase code, int at, int sign) {
    int depth = 0;
    for (int i = at; i < sign; i++) {
      depth += code.get(i).is("[") ? 1 : code.get(i).is("]") ? -1 : 0;
    }
    return depth < 0;
  }

  /** Whether a variable of a library's type is ordered against one of the library's constants. */
  private boolean isEnumeration(String name) {
    String ordered = "(?s)(.*\\W)?" + name + "[<>]=?[A-Z]+_[A-Z_]+(\\W.*)?";
    for (Statement statement : scene.body().statements()) {
      if (statement.head().has(name) && statement.head().compact().matches(ordered)) {
        return true;
      }
    }
    return false;
  }

  private void add(String name, boolean structsToo) {
    for (Local local : scene.function().locals()) {
      Type type = local.type();
      if (local.name().equals(name)
          && (type instanceof Type.Pointer
              || (structsToo && type != Type.Basic.NUMBER && type != Type.Basic.CHAR))
          && !(type == Type.Basic.UNKNOWN && isEnumeration(name))) {
        names.add(name);
      }
    }
  }
}
