package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.fix.text.Statement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes a zval fit for what is done with it: dereferenced, or separated from its other holders. */
record Preparations(Scene scene) {
  List<Proposal> dereference() {
    Statement read = scene.statement().orElse(null);
    Call call = scene.call().orElse(null);
    if (read == null || call == null || !call.name().startsWith("Z_") || !call.inside().isWord()) {
      return List.of();
    }
    Variable variable = Variable.named(call.inside().text(), read, scene).orElse(null);
    if (variable == null || !variable.pointsTo("zval") || !canBeRedirected(variable, read)) {
      return List.of();
    }
    return MissingReference.isUnconditional(read) && (!read.declares() || scene.mixesDeclarations())
        ? List.of(
            new Proposal(scene)
                .before(read, List.of("ZVAL_DEREF(" + variable.text() + ");"))
                .concerning(variable))
        : List.of();
  }

  /** Whether, from a statement on, a pointer is only ever read through for its value. */
  private boolean canBeRedirected(Variable variable, Statement from) {
    if (variable.declaration().filter(declared -> declared.head().has("const")).isPresent()) {
      return false;
    }
    for (Statement statement : scene.body().statements()) {
      Phrase code = statement.head();
      for (int i = 0; i < code.size(); i++) {
        if (!code.isName(i) || !code.get(i).is(variable.text())) {
          continue;
        }
        boolean moves = code.get(i + 1).text().matches("[-+\\[].*") || code.get(i - 1).is("++");
        String around = code.get(i - 1).is("(") ? code.get(i - 2).text() : "";
        boolean needsReference = around.matches(".*REF.*|.*dtor.*|ZVAL_.*|zend_try_.*");
        if (moves || (needsReference && statement.start() >= from.start())) {
          return false;
        }
      }
    }
    return true;
  }

  List<Proposal> separation() {
    Statement write = scene.statement().filter(MissingReference::isUnconditional).orElse(null);
    if (write == null || scene.isPhp5() || scene.hazard().noun() != Noun.ARRAY) {
      return List.of();
    }
    String subject = scene.hazard().subject().replaceFirst("^Z_ARR(?:VAL)?_P\\((\\w+)\\)$", "$1");
    return Variable.named(subject, write, scene)
        .filter(variable -> variable.pointsTo("zval") && !variable.pointsToConstant())
        .filter(variable -> write.head().mentions(variable.names()) && isKept(variable, write))
        .map(
            variable ->
                new Proposal(scene)
                    .before(write, List.of("SEPARATE_ARRAY(" + variable.text() + ");"))
                    .concerning(variable))
        .stream()
        .toList();
  }

  /** A write to a copy that nothing sees again would be lost, and with it the code's purpose. */
  private boolean isKept(Variable variable, Statement write) {
    if (scene.last(Action.RECEIVED) < 0 || variable.text().equals("return_value")) {
      return true;
    }
    for (Statement statement : scene.body().statements()) {
      boolean returned = statement.head().first().text().matches("RET(URN|VAL)_(COPY|ZVAL).*");
      if (statement.head().mentions(variable.names())
          && (statement.start() > write.start() ? returned : statement.head().has("ZVAL_DEREF"))) {
        return true;
      }
    }
    return false;
  }

  /** Reads a number out of a value that was converted only for that. */
  List<Proposal> readingWithoutConverting() {
    Statement conversion = scene.statement().orElse(null);
    Call call = conversion == null ? null : conversion.call().orElse(null);
    if (conversion == null || call == null || scene.isPhp5() || !call.inside().isWord()) {
      return List.of();
    }
    String type = call.name().replaceFirst("^convert_to_(long|double)(_ex)?$", "$1");
    Variable variable = Variable.named(call.inside().text(), conversion, scene).orElse(null);
    if (variable == null || type.equals(call.name())) {
      return List.of();
    }
    String accessor = (type.equals("long") ? "Z_LVAL_P(" : "Z_DVAL_P(") + variable.text() + ")";
    List<Phrase> reads = new ArrayList<>();
    int mentions = 0;
    for (Statement later : scene.body().statements()) {
      Phrase code = later.head();
      for (int i = 0; later.start() > conversion.start() && i < code.size(); i++) {
        mentions += code.get(i).is(variable.text()) ? 1 : 0;
        if (i + 4 <= code.size()
            && code.part(i, i + 4).is(accessor)
            && !code.get(i + 4).text().matches("[-+*/|&^%]?=|\\+\\+|--")
            && later.is(Kind.SIMPLE)
            && later.previous().equals(Optional.of(conversion))) {
          reads.add(code.part(i, i + 1));
        }
      }
    }
    return reads.size() == 1 && mentions == 1
        ? List.of(
            new Proposal(scene)
                .remove(conversion)
                .replace(reads.get(0), "zval_get_" + type)
                .concerning(variable))
        : List.of();
  }
}
