package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A statement that leaves the function, and how to run code just before it does. */
record Exit(Statement statement, Scene scene) {
  /** The macros whose result holds on to nothing of their arguments, or takes a reference. */
  private static final Pattern COPYING =
      Pattern.compile("RETURN_(BOOL|LONG|DOUBLE|STRINGL?|STR_COPY|OBJ_COPY|COPY|COPY_DEREF)");

  private static final Pattern NUMBER_TYPE =
      Pattern.compile("\\b(int|long|bool|zend_bool|zend_result|zend_long|size_t|double)\\s*\\z");

  /** Empty if the statement still needs one of some names, and cannot be taken apart. */
  Optional<Proposal> preceded(List<String> code, Set<String> needed) {
    Proposal proposal = new Proposal(scene);
    boolean returnsNumber =
        statement.head().compact().matches("return\\(?\\w+\\)?")
            && scene.function().resultType() == Type.Basic.NUMBER;
    if (returnsNumber || !statement.whole().mentions(needed)) {
      return Optional.of(proposal.before(statement, code));
    }
    Optional<Call> macro = statement.call().filter(call -> COPYING.matcher(call.name()).matches());
    if (macro.isPresent() && !scene.isPhp5()) {
      List<String> lines = around(setting(), code, "return;");
      boolean ends = statement.ancestors().size() == 1 && statement.following().isEmpty();
      return Optional.of(
          proposal.replace(statement, ends ? lines.subList(0, lines.size() - 1) : lines));
    }
    return resultType()
        .map(
            type -> {
              String name = scene.unusedName("result");
              Phrase value = statement.head().part(1, statement.head().size());
              String kept = type + " " + name + " = " + value.text() + ";";
              return proposal.replace(statement, around(kept, code, "return " + name + ";"));
            });
  }

  /** A {@code RETURN_} macro as the statement that only sets the result. */
  String setting() {
    return statement.head().text().replaceFirst("RETURN_", "RETVAL_") + ";";
  }

  private List<String> around(String first, List<String> code, String last) {
    List<String> lines = Editor.joined(List.of(first.replaceAll("\\s*\n\\s*", " ")), code);
    return Editor.joined(lines, List.of(last));
  }

  /** The type of a variable to keep the result in, where the language lets one be declared. */
  private Optional<String> resultType() {
    boolean canDeclare =
        statement.whole().first().is("return")
            && !statement.whole().text().contains("//")
            && scene.function().resultType() == Type.Basic.NUMBER
            && scene.allowsDeclarationAt(statement)
            && scene.isC()
            && statement.previous().filter(before -> before.is(Statement.Kind.LABEL)).isEmpty();
    int name = scene.body().signature().start();
    String before = scene.body().source().text().substring(Math.max(0, name - 40), name);
    Matcher type = NUMBER_TYPE.matcher(before);
    return canDeclare && type.find() && !before.matches("(?s).*(signed|long|short)\\s+\\w+\\s*")
        ? Optional.of(before.substring(type.start(1), type.end(1)))
        : Optional.empty();
  }
}
