package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import java.util.HashSet;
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
              + "|strlen|ZSTR_LEN|Z_(STRLEN|LVAL|DVAL|TYPE)(_P)?|ato[il]|strto(u?ll?|d)|zval_get_(long|double)|str(n?case|n)?cmp|sizeof");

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
      if (code.get(i).is("=") && derives(code.operandAt(i + 1).uncast())) {
        assigned(code, i);
      }
    }
    for (Call call : code.calls()) {
      for (Phrase argument : call.arguments()) {
        boolean filled = argument.size() >= 2 && argument.first().is("&");
        if (filled && derives(call.whole()) && !call.name().startsWith("zend_parse_")) {
          add(argument.get(1).text(), call.name().startsWith("ZVAL_"));
        }
      }
    }
  }

  private boolean derives(Phrase value) {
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

  private void add(String name, boolean structsToo) {
    for (Local local : scene.function().locals()) {
      Type type = local.type();
      if (local.name().equals(name)
          && (type instanceof Type.Pointer
              || (structsToo && type != Type.Basic.NUMBER && type != Type.Basic.CHAR))) {
        names.add(name);
      }
    }
  }
}
