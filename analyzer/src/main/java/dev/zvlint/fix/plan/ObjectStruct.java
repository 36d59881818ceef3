package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.Set;

/** The struct around a lost object, which would go with it. */
record ObjectStruct(Scene scene, Set<String> aliases, Statement lost) {
  boolean isInUse() {
    return scene.hazard().noun() == Hazard.Noun.OBJECT
        && isReached()
        && (isFilled() || isPassedOn());
  }

  /** Whether the function may have the struct in hand, and not just what the object refers to. */
  private boolean isReached() {
    for (Local local : scene.function().locals()) {
      if (aliases.contains(local.name())
          && local.type().pointee() instanceof Type.Struct struct
          && mayHoldObject(struct)) {
        return true;
      }
    }
    for (Statement statement : scene.body().statements()) {
      if (statement.head().mentions(aliases) && statement.head().compact().contains(")->")) {
        return true;
      }
    }
    return false;
  }

  private boolean mayHoldObject(Type.Struct struct) {
    if (struct.isZval() || struct.isStruct("HashTable") || struct.isStruct("zend_resource")) {
      return false;
    }
    return struct.isStruct("zend_object")
        || scene
            .around()
            .struct(struct.name())
            .map(
                known -> known.members().stream().anyMatch(it -> it.type().isStruct("zend_object")))
            .orElse(true);
  }

  /** Its destructor would free whatever has been put in the struct, owned or not. */
  private boolean isFilled() {
    return scene.body().statements().stream()
        .filter(
            statement ->
                statement.start() < lost.end()
                    || statement.ancestors().stream().anyMatch(Statement::repeats))
        .map(Statement::head)
        .anyMatch(
            code ->
                code.size() > 3
                    && aliases.contains(code.first().text())
                    && code.get(1).is("->")
                    && code.has("="));
  }

  /** A library that has been given the object's struct may count on the object staying alive. */
  private boolean isPassedOn() {
    for (Statement statement : scene.body().statements()) {
      for (Call call :
          statement.start() < lost.end() ? statement.head().calls() : List.<Call>of()) {
        for (Phrase argument :
            call.name().matches("Z_.*|zend_.*|ZVAL_.*|OBJ_RELEASE|if")
                ? List.<Phrase>of()
                : call.arguments()) {
          if (argument.isWord()
              && aliases.contains(argument.text())
              && Variable.named(argument.text(), statement, scene)
                  .filter(
                      alias ->
                          alias.type().pointee() instanceof Type.Struct
                              && !alias.isInZval()
                              && !alias.pointsTo("zend_object"))
                  .isPresent()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
