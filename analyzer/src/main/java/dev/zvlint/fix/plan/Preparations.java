package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.fix.text.Statement.Kind;
import java.util.List;
import java.util.Optional;

/** Makes a zval fit for what is done with it: dereferenced, or separated from its other holders. */
record Preparations(Scene scene) {
  private static final String LOOKING =
      "Z_\\w+|ZSTR_\\w+|str(n?case|n)?cmp|strl?cpy|memc(py|mp)|p?estrn?dup|zend_string_equals\\w*"
          + "|z(val|end)_is_true|zval_get_(long|double)";

  /** Each read converts again, and may warn again. */
  private static final int MOST_READS = 3;

  List<Proposal> dereference() {
    Statement read = scene.statement().orElse(null);
    Call call = scene.call().orElse(null);
    if (read == null || call == null || !call.inside().isWord()) {
      return List.of();
    }
    Variable variable = Variable.named(call.inside().text(), read, scene).orElse(null);
    if (variable == null || !variable.pointsTo("zval")) {
      return List.of();
    }
    List<String> code = List.of("ZVAL_DEREF(" + variable.text() + ");");
    Proposal proposal = new Proposal(scene).concerning(variable);
    if (call.name().startsWith("Z_")
        && isAlwaysRun(call, read, variable)
        && (!read.declares() || scene.mixesDeclarations())) {
      return canBeRedirected(variable, read) ? List.of(proposal.before(read, code)) : List.of();
    }
    for (Statement loop : read.ancestors()) {
      Optional<Call> head = loop.is(Kind.MACRO_BLOCK) ? loop.head().asCall() : Optional.empty();
      if (head.filter(
                  it ->
                      it.name().matches("ZEND_HASH_.*FOREACH.*VAL(_IND)?")
                          && it.inside().last().is(variable.text()))
              .isPresent()
          && canBeRedirected(variable, loop)) {
        Statement pass = loop.children().get(0);
        return List.of(
            scene.mixesDeclarations() && read.declares()
                ? proposal.before(pass.children().get(0), code)
                : proposal.atStart(pass, code));
      }
    }
    return List.of();
  }

  /** Whether a call runs whenever its statement does, on the variable as it was before. */
  private static boolean isAlwaysRun(Call call, Statement statement, Variable variable) {
    Phrase code = statement.head();
    for (int i = 0; code.get(i).start() < call.whole().start() && i < code.size(); i++) {
      if (code.get(i).text().matches("\\?|&&|\\|\\|")) {
        return false;
      }
    }
    return !code.changes(variable.names())
        && (statement.is(Kind.SIMPLE)
            || ((statement.is(Kind.IF) || code.first().text().startsWith("ZEND_HASH_"))
                && statement.isInBlock()));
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
        boolean needsReference =
            around.matches(
                "(?!ZVAL_DEREF$|ZVAL_IS_)(.*REF.*|.*dtor.*|ZVAL_.*|zend_try_.*|.*convert_to_.*|SEPARATE_.*)");
        if (moves || (needsReference && statement.start() >= from.start())) {
          return false;
        }
      }
    }
    return true;
  }

  List<Proposal> separation() {
    String subject = scene.hazard().subject().replaceFirst("^Z_ARR(?:VAL)?_P\\((\\w+)\\)$", "$1");
    String isArray = "Z_TYPE_P(" + subject + ") == IS_ARRAY";
    boolean tested = scene.statement().filter(it -> opensWith(it, isArray)).isPresent();
    List<String> code = List.of("SEPARATE_ARRAY(" + subject + ");");
    Statement write =
        scene.statement().filter(it -> tested || MissingReference.isUnconditional(it)).orElse(null);
    if (write == null || scene.isPhp5() || scene.hazard().noun() != Noun.ARRAY) {
      return List.of();
    }
    return Variable.named(subject, write, scene)
        .filter(variable -> variable.pointsTo("zval") && !variable.pointsToConstant())
        .filter(variable -> write.head().mentions(variable.names()) && isKept(variable, write))
        .map(
            variable ->
                new Proposal(scene)
                    .before(write, tested ? scene.editor().guarded(isArray, code) : code)
                    .concerning(variable))
        .stream()
        .toList();
  }

  private static boolean opensWith(Statement branch, String test) {
    return branch.is(Kind.IF)
        && branch.isInBlock()
        && !branch.head().has("||")
        && branch.head().compact().startsWith(test.replace(" ", "") + "&&");
  }

  /** For an array in a field, which a script may have been given too. */
  List<Proposal> separationOfField() {
    Statement write = scene.statement().filter(MissingReference::isUnconditional).orElse(null);
    Call table =
        scene
            .call()
            .flatMap(call -> call.inside().operandAt(0).asCall())
            .filter(it -> it.name().matches("Z_ARR(VAL)?"))
            .orElse(null);
    return write == null
            || table == null
            || !table.inside().last().is(scene.hazard().subject())
            || !Release.onlyReads(table.inside())
        ? List.of()
        : List.of(
            new Proposal(scene)
                .before(write, List.of("SEPARATE_ARRAY(&" + table.inside().text() + ");")));
  }

  /** Turns a parameter to a copy, which can be converted without the caller seeing it. */
  List<Proposal> copyToConvert() {
    Statement conversion = scene.statement().orElse(null);
    Call call =
        scene.call().filter(it -> it.name().matches("(try_)?convert_to_string")).orElse(null);
    Variable variable =
        scene.subject().filter(it -> it.isWhole() && it.declaration().isEmpty()).orElse(null);
    if (conversion == null
        || call == null
        || variable == null
        || !scene.since(7, 0)
        || !isAlwaysRun(call, conversion, variable)
        || conversion.ancestors().stream().anyMatch(Statement::repeats)
        || !onlyLooksAt(variable, conversion)) {
      return List.of();
    }
    String copy = scene.unusedName("copy");
    List<String> code =
        List.of(
            "ZVAL_COPY(&" + copy + ", " + variable.text() + ");",
            variable.text() + " = &" + copy + ";");
    return List.of(
        new Proposal(scene)
            .before(scene.body().block().children().get(0), List.of("zval " + copy + ";"))
            .before(conversion, code)
            .concerning(variable)
            .openingLeaks());
  }

  /** Whether, after a statement, a string goes only to calls that keep no pointer into it. */
  private boolean onlyLooksAt(Variable variable, Statement from) {
    for (Statement statement : scene.body().statements()) {
      if (statement.start() > from.start() && statement.head().mentions(variable.names())) {
        Phrase code = statement.head();
        boolean stores =
            code.compact()
                .matches("(?s).*[^=!<>]=(\\([\\w*]+\\))?(Z_\\w+\\()?" + variable.text() + "\\b.*");
        if (stores
            || code.calls().stream()
                .anyMatch(
                    it ->
                        it.inside().mentions(variable.names())
                            && !it.name().matches(LOOKING)
                            && !onlyBorrowsText(it, variable, statement))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a call is given just the string of a zval, and no pointer that it yields is kept. */
  private boolean onlyBorrowsText(Call call, Variable variable, Statement statement) {
    String accessor = "(\\([\\w*]+\\))?Z_STR(VAL|LEN)?_P\\(" + variable.text() + "\\)";
    for (Phrase argument : call.arguments()) {
      if (argument.mentions(variable.names()) && !argument.compact().matches(accessor)) {
        return false;
      }
    }
    Phrase code = statement.head();
    if (!statement.is(Kind.SIMPLE)) {
      return !code.has("=");
    }
    return code.is(call.whole().compact())
        || (code.is(code.first().text() + "=" + call.whole().compact())
            && Variable.declarationOf(code.first().text(), statement)
                .filter(it -> !it.head().has("*"))
                .isPresent());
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
    Proposal proposal = new Proposal(scene).remove(conversion).concerning(variable);
    int reads = 0;
    Statement last = conversion;
    for (Statement next : conversion.following()) {
      Phrase code = next.whole();
      if (code.changes(variable.names()) || next.is(Kind.LABEL)) {
        break;
      }
      for (int i = 0; i < code.size(); i++) {
        if (!code.isName(i) || !code.get(i).is(variable.text())) {
          continue;
        }
        if (i < 2
            || !code.part(i - 2, i + 2).is(accessor)
            || code.get(i - 3).text().matches("&|\\+\\+|--")
            || code.get(i + 2).text().matches("[-+*/|&^%]?=|\\+\\+|--")) {
          return List.of();
        }
        proposal.replace(code.part(i - 2, i - 1), "zval_get_" + type);
        reads++;
      }
      last = next;
    }
    boolean unused = new LaterUses(scene, variable, List.of()).isUnusedAfter(last);
    return reads > 0 && reads <= MOST_READS && unused && variable.declaration().isPresent()
        ? List.of(proposal)
        : List.of();
  }
}
