package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.regex.Pattern;

/** A new value that is passed straight to a call which only reads it. */
final class Temporary {
  private static final Pattern KEYED =
      Pattern.compile(
          "zend_(hash|symtable)_(find|exists|del|update)|zend_hash_(add|find_ptr|update_ptr|add_ptr)");

  /** The calls that keep no pointer to the text that they are given. */
  private static final Pattern READERS =
      Pattern.compile(
          "p?e?strn?dup|zend_string_init|(RETVAL|ZVAL)_STRINGL?|add_\\w+_stringl?|smart_str_append[sl]?"
              + "|php_printf|php_error_docref|zend_throw_(error|exception(_ex)?)|zend_error|(sp|strp|sn)printf"
              + "|zend_update_(static_)?property_str(ingl?)?|zend_lookup_class|zend_hash_(str_)?(del|exists)");

  private Temporary() {}

  static List<Proposal> propose(Scene scene) {
    Statement statement = scene.statement().orElse(null);
    Call made = scene.call().orElse(null);
    if (statement == null || made == null || scene.isPhp5()) {
      return List.of();
    }
    Call user = null;
    for (Call call : statement.head().calls()) {
      boolean encloses =
          call.whole().start() < made.whole().start() && call.whole().end() > made.whole().end();
      user = encloses && !call.name().equals("ZSTR_VAL") ? call : user;
    }
    if (user == null || scene.around().function(user.name()).isPresent()) {
      return List.of();
    }
    if (made.name().equals("zend_string_copy")) {
      return READERS.matcher(user.name()).matches()
          ? List.of(new Proposal(scene).replace(made.whole(), made.inside().text()))
          : List.of();
    }
    boolean isKey =
        KEYED.matcher(user.name()).matches()
            && user.arguments().size() > 1
            && user.arguments().get(1).start() == made.whole().start()
            && made.name().equals("zend_string_init")
            && made.arguments().size() == 3;
    if (isKey) {
      String text = made.arguments().get(0).text() + ", " + made.arguments().get(1).text();
      return List.of(
          new Proposal(scene)
              .replace(user.callee(), user.name().replaceFirst("(hash|symtable)_", "$1_str_"))
              .replace(made.whole(), text));
    }
    return READERS.matcher(user.name()).matches() ? named(made, statement, scene) : List.of();
  }

  /** Gives the value a variable, which is released after the statement. */
  private static List<Proposal> named(Call made, Statement statement, Scene scene) {
    boolean string = scene.hazard().noun() == Noun.STRING;
    boolean text =
        scene.hazard().noun() == Noun.BLOCK
            && (made.name().matches("estrn?dup")
                || scene
                    .around()
                    .function(made.name())
                    .filter(maker -> maker.resultType().pointee() == Type.Basic.CHAR)
                    .isPresent());
    Phrase whole = statement.whole();
    if (!(string || text)
        || (string
            && scene
                .around()
                .function(made.name())
                .filter(maker -> !maker.resultType().pointee().isStruct("zend_string"))
                .isPresent())
        || !made.whole().get(-1).text().matches("[(,]")
        || !made.whole().get(made.whole().size()).text().matches("[),]")
        || !MissingReference.isUnconditional(statement)
        || statement.returns()
        || whole.text().contains("\n")
        || !scene.isC()
        || !scene.allowsDeclarationAt(statement)
        || statement.previous().filter(before -> before.is(Statement.Kind.LABEL)).isPresent()) {
      return List.of();
    }
    String name = scene.unusedName(string ? "str" : "text");
    Release release = Release.of(string ? "zend_string_release" : "efree", name);
    String use =
        whole.text().substring(0, made.whole().start() - whole.start())
            + name
            + whole.text().substring(made.whole().end() - whole.start());
    List<String> code =
        List.of(
            (string ? "zend_string *" : "char *") + name + " = " + made.whole().text() + ";",
            use,
            release.code().get(0));
    return List.of(
        new Proposal(scene).replace(statement, code).releasing().demanding(release.demand()));
  }
}
