package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The variables through which a lost value could be released. */
final class Holders {
  private Holders() {}

  /** The names that the value goes by, first that of the zval which it was copied to. */
  static Set<String> of(Scene scene) {
    Set<String> names = new LinkedHashSet<>();
    scene
        .call()
        .filter(call -> call.name().matches("ZVAL_.*COPY.*"))
        .map(call -> call.inside().operandAt(0).compact())
        .filter(target -> target.startsWith("&"))
        .ifPresent(target -> names.add(target.substring(1)));
    scene
        .call()
        .filter(call -> call.name().equals("zend_hash_init") && call.inside().first().is("&"))
        .ifPresent(call -> names.add(call.inside().operandAt(0).compact().substring(1)));
    String subject = scene.hazard().subject();
    boolean formatted =
        scene
            .lastStatement()
            .flatMap(Statement::call)
            .filter(
                call -> call.name().equals("spprintf") && call.inside().operandAt(0).is(subject))
            .isPresent();
    names.add(formatted ? "*" + subject : subject);
    names.addAll(heirs(subject, scene));
    return names;
  }

  /** Those that the path gives the pointer to, and that the author releases elsewhere. */
  private static List<String> heirs(String subject, Scene scene) {
    List<String> heirs = new ArrayList<>();
    Statement acquired = scene.statement().orElse(null);
    for (Statement statement :
        acquired == null ? Set.<Statement>of() : Trail.backTo(acquired, scene)) {
      Phrase code = statement.head();
      if (code.size() == 3
          && code.is(code.first().text() + "=" + subject)
          && Variable.named(code.first().text(), statement, scene)
              .filter(heir -> !Releases.of(heir, scene).written().isEmpty())
              .isPresent()) {
        heirs.add(code.first().text());
      }
    }
    return heirs;
  }

  /** Whether an {@code if} tests just a local variable, which only its declaration sets. */
  static boolean isSteady(Statement branch, Scene scene) {
    Phrase test = branch.head();
    Statement declaration =
        test.isWord() ? Variable.declarationOf(test.text(), branch).orElse(null) : null;
    if (declaration == null || declaration.head().has("static")) {
      return false;
    }
    String changed = "(?s).*((&|\\+\\+|--)NAME\\b|\\bNAME([-+|&^]?=[^=]|\\+\\+|--)).*";
    for (Statement statement : declaration.following()) {
      if (statement.whole().compact().matches(changed.replace("NAME", test.text()))) {
        return false;
      }
    }
    return true;
  }
}
