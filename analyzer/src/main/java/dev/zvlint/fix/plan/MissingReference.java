package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Standing;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes the reference that a new owner is given. */
final class MissingReference {
  /** On an untracked path the new reference might be one too many, and nothing would show it. */
  private static final Set<Standing> KNOWN =
      Set.of(Standing.BORROWED, Standing.OWNED, Standing.UNCOUNTED);

  private MissingReference() {}

  static List<Proposal> propose(Scene scene) {
    List<Proposal> proposals = new ArrayList<>();
    scene.call().flatMap(call -> copyingForm(call, scene)).ifPresent(proposals::add);
    scene
        .callOf(scene.last(Action.STORED))
        .filter(
            call -> scene.call().filter(at -> at.whole().start() == call.whole().start()).isEmpty())
        .flatMap(call -> copyingForm(call, scene))
        .ifPresent(proposals::add);
    scene.statement().ifPresent(at -> proposals.addAll(forHandOver(at, scene)));
    proposals.addAll(whereItIsBorrowed(scene));
    return proposals;
  }

  private static Optional<Proposal> copyingForm(Call call, Scene scene) {
    String name = call.name();
    boolean string = name.matches("(RETURN|RETVAL|ZVAL)_(NEW_)?STR");
    boolean object = name.matches("(RETURN|RETVAL|ZVAL)_OBJ") && scene.since(8, 0);
    if (scene.isPhp5() || !(string || object || name.matches("(RETURN|RETVAL|ZVAL)_COPY_VALUE"))) {
      return Optional.empty();
    }
    String copying =
        string || object ? name.replace("NEW_", "") + "_COPY" : name.replace("_VALUE", "");
    Reach reach = string || object ? Reach.DIRECT : Reach.CONTENT;
    String callee = "ZVAL" + copying.substring(copying.indexOf('_'));
    Set<Standing> allowed = EnumSet.copyOf(KNOWN);
    if (string) {
      // The plain form follows its pointer too.
      allowed.add(Standing.NULL);
    }
    return Optional.of(
        new Proposal(scene)
            .replace(call.callee(), copying)
            .demanding(Demand.onNew(callee, 1, reach, allowed)));
  }

  /** A reference for the owner that a statement gives the subject to. */
  static List<Proposal> forHandOver(Statement statement, Scene scene) {
    Variable variable = Variable.named(scene.hazard().subject(), statement, scene).orElse(null);
    if (scene.hazard().noun() == Noun.STRING
        && scene.hazard().site().source() == Site.Source.PROJECT_MACRO
        && !forMacro(statement, scene).isEmpty()) {
      return forMacro(statement, scene);
    }
    if (variable == null) {
      return forStoredZval(statement, scene);
    }
    if (variable.pointsToConstant()) {
      return List.of();
    }
    if (variable.pointsTo("zend_string")) {
      List<Phrase> uses = wholeOperands(statement.head(), variable);
      return uses.size() == 1
          ? List.of(copied(uses.get(0), variable, scene, allowedIn(statement, scene)))
          : List.of();
    }
    if (!isUnconditional(statement) || !statement.head().mentions(variable.names())) {
      return List.of();
    }
    Proposal proposal = new Proposal(scene).concerning(variable);
    if (variable.isInZval() && (variable.isPointer() || !scene.isPhp5())) {
      String code = variable.zvalMacro(scene.isPhp5() ? "Z_ADDREF" : "Z_TRY_ADDREF");
      Reach reach = scene.isPhp5() ? Reach.DIRECT : Reach.CONTENT;
      Demand demand =
          Demand.onNew(code.substring(0, code.indexOf('(')), 0, reach, allowedIn(statement, scene));
      return List.of(proposal.before(statement, List.of(code + ";")).demanding(demand));
    }
    return variable.pointsTo("zend_object") && scene.since(7, 3)
        ? List.of(
            proposal
                .before(statement, List.of("GC_ADDREF(" + variable.text() + ");"))
                .demanding(Demand.onNew("GC_ADDREF", 0, Reach.DIRECT, KNOWN)))
        : List.of();
  }

  /** For a macro that gives away the string which is its one argument. */
  private static List<Proposal> forMacro(Statement statement, Scene scene) {
    Call macro = statement.call().filter(call -> call.inside().isWord()).orElse(null);
    if (macro == null
        || scene.isPhp5()
        || !scene.hazard().subject().matches("(this->)?" + macro.inside().text())) {
      return List.of();
    }
    String string = macro.inside().text();
    return List.of(
        new Proposal(scene)
            .before(
                statement,
                scene.editor().guarded(string, List.of("zend_string_addref(" + string + ");")))
            .demanding(Demand.onNew("zend_string_addref", 0, Reach.DIRECT, KNOWN)));
  }

  /** For a zval whose type the function does not declare, but a store of PHP's does. */
  private static List<Proposal> forStoredZval(Statement statement, Scene scene) {
    Call store = statement.call().orElse(null);
    if (store == null
        || scene.isPhp5()
        || !store
            .name()
            .matches(
                "add_\\w+_zval(_ex)?|zend_(hash|symtable)_\\w*(add|add_new|update|insert|insert_new)")
        || !isUnconditional(statement)
        || !statement
            .previous()
            .map(before -> before.whole().last().text().matches("[;}]"))
            .orElse(true)) {
      return List.of();
    }
    Phrase zval = store.arguments().get(store.arguments().size() - 1);
    if (!zval.calls().isEmpty() || !Release.onlyReads(zval)) {
      return List.of();
    }
    boolean addressed = zval.first().is("&");
    String name = addressed ? "Z_TRY_ADDREF" : "Z_TRY_ADDREF_P";
    return List.of(
        new Proposal(scene)
            .before(
                statement, List.of(name + "(" + zval.text().substring(addressed ? 1 : 0) + ");"))
            .demanding(Demand.onNew(name, 0, Reach.CONTENT, allowedIn(statement, scene))));
  }

  /** A pointer that one of PHP's stores follows cannot be NULL, or the code fails already. */
  private static Set<Standing> allowedIn(Statement handOver, Scene scene) {
    Set<Standing> allowed = EnumSet.copyOf(KNOWN);
    if (handOver
        .call()
        .filter(
            call ->
                call.name()
                    .matches(
                        "add_\\w+_(zval|str)(_ex)?|zend_(hash|symtable)_\\w+|php_register_variable_ex"))
        .filter(call -> scene.around().function(call.name()).isEmpty())
        .isPresent()) {
      allowed.add(Standing.NULL);
    }
    return allowed;
  }

  /** Whether all of a statement runs whenever it is reached, with its variables as they were. */
  static boolean isUnconditional(Statement statement) {
    Phrase code = statement.head();
    return statement.is(Statement.Kind.SIMPLE)
        && !code.has("?")
        && !code.has("&&")
        && !code.has("||")
        && !code.has("++")
        && !code.has("--");
  }

  /** Where the variable is all of an argument, or all that is assigned or returned. */
  private static List<Phrase> wholeOperands(Phrase code, Variable variable) {
    List<Phrase> uses = new ArrayList<>();
    for (Call call : code.calls()) {
      for (Phrase argument : call.arguments()) {
        if (argument.is(variable.text()) && !call.name().startsWith("ZSTR_")) {
          uses.add(argument);
        }
      }
    }
    for (int i = 0; i < code.size(); i++) {
      if ((code.get(i).is("=") || code.get(i).is("return"))
          && code.operandAt(i + 1).is(variable.text())) {
        uses.add(code.operandAt(i + 1));
      }
    }
    return uses;
  }

  private static Proposal copied(
      Phrase use, Variable variable, Scene scene, Set<Standing> allowed) {
    return new Proposal(scene)
        .replace(use, "zend_string_copy(" + use.text() + ")")
        .concerning(variable)
        .demanding(Demand.onNew("zend_string_copy", 0, Reach.DIRECT, allowed));
  }

  /** Makes a string variable own its value on the path where it is only assigned another's. */
  static List<Proposal> whereItIsBorrowed(Scene scene) {
    Variable variable =
        scene.subject().filter(subject -> subject.pointsTo("zend_string")).orElse(null);
    List<Proposal> proposals = new ArrayList<>();
    for (Statement statement : scene.body().statements()) {
      Phrase code = statement.head();
      for (int i = 0; variable != null && i + 2 < code.size(); i++) {
        if (!code.isName(i) || !code.get(i).is(variable.text()) || !code.get(i + 1).is("=")) {
          continue;
        }
        for (Phrase source : arms(code.operandAt(i + 2))) {
          if (isBorrowing(source) && variable.isInScopeAt(statement)) {
            proposals.add(copied(source, variable, scene, KNOWN));
          }
        }
      }
    }
    return proposals;
  }

  private static boolean isBorrowing(Phrase source) {
    return (source.isWord() && !source.is("NULL"))
        || source.asCall().filter(call -> call.name().matches("Z_STR(_P)?")).isPresent();
  }

  /** The two results of a conditional expression, else the expression itself. */
  private static List<Phrase> arms(Phrase value) {
    int question = -1;
    for (int i = 0; i < value.size(); i = value.closer(i) + 1) {
      if (value.get(i).is("?")) {
        question = i;
      } else if (value.get(i).is(":") && question >= 0) {
        return List.of(value.part(question + 1, i), value.part(i + 1, value.size()));
      }
    }
    return List.of(value);
  }
}
