package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Standing;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Function;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts the right member of a family of calls in the place of a wrong one. */
record Respellings(Scene scene) {
  /** The form of a count change that leaves values without a count alone. */
  List<Proposal> guardedCount() {
    Call call = scene.statement().flatMap(Statement::call).orElse(null);
    if (call == null || call.arguments().size() != 1 || scene.isPhp5()) {
      return List.of();
    }
    if (call.name().matches("Z_(ADD|DEL)REF(_P)?")) {
      // The TRY forms evaluate their argument twice.
      return Release.onlyReads(call.inside())
          ? renamed(call, "Z_TRY_" + call.name().substring(2))
          : List.of();
    }
    if (call.name().equals("zval_addref_p") && Release.onlyReads(call.inside())) {
      return renamed(call, "Z_TRY_ADDREF_P");
    }
    if (!call.name().equals("GC_ADDREF")) {
      return List.of();
    }
    Optional<Call> payload =
        call.inside()
            .asCall()
            .filter(inner -> inner.name().matches("Z_(ARR|ARRVAL|STR|COUNTED)(_P)?"));
    if (payload.isPresent() && Release.onlyReads(call.inside())) {
      String name = payload.get().name().endsWith("_P") ? "Z_TRY_ADDREF_P" : "Z_TRY_ADDREF";
      String code = name + "(" + payload.get().inside().text() + ")";
      return List.of(new Proposal(scene).replace(call.whole(), code));
    }
    if (scene.subject().filter(subject -> subject.pointsTo("zend_string")).isPresent()) {
      return renamed(call, "zend_string_addref");
    }
    // An array's zval would still be marked as counted, so GC_TRY_ADDREF alone is no cure.
    return List.of();
  }

  /** An array of its own in the place of the shared empty one. */
  List<Proposal> mutableArray() {
    Call made = scene.callOf(scene.last(Action.IMMUTABLE)).orElse(null);
    if (made != null && made.name().equals("RETVAL_EMPTY_ARRAY")) {
      return List.of(new Proposal(scene).replace(made.whole(), "array_init(return_value)"));
    }
    return made != null && made.name().equals("ZVAL_EMPTY_ARRAY")
        ? renamed(made, "array_init")
        : List.of();
  }

  /** The free that matches the allocation. */
  List<Proposal> matchingFree() {
    Call call = scene.statement().flatMap(Release::in).orElse(null);
    if (call == null) {
      return releaseBehindMacro();
    }
    Hazard hazard = scene.hazard();
    String pointer = call.arguments().get(0).text();
    boolean persistent = hazard.kind() == Hazard.Kind.PERSISTENT_FREED_AS_REQUEST;
    if (scene.subject().filter(subject -> subject.pointsTo("zend_string")).isPresent()) {
      // A release does no more than the free did, whoever owns the string.
      return hazard.kind() == Hazard.Kind.SHARED_FREED && call.name().equals("efree")
          ? renamed(call, "zend_string_release")
          : freedWith(call, "zend_string_release", pointer);
    }
    if (hazard.noun() != Noun.BLOCK || hazard.kind() == Hazard.Kind.SHARED_FREED) {
      return List.of();
    }
    if (scene.maker().matches("(safe_)?pe.*")) {
      return freedWith(call, "pefree", pointer + (persistent ? ", 1" : ", 0"));
    }
    return freedWith(call, persistent ? "free" : "efree", pointer);
  }

  /** A module global is written through a macro, so no variable gives its type. */
  private List<Proposal> releaseBehindMacro() {
    Call call = scene.statement().flatMap(Statement::call).orElse(null);
    return call != null
            && call.name().equals("efree")
            && scene.hazard().kind() == Hazard.Kind.SHARED_FREED
            && scene.hazard().noun() == Noun.STRING
            && !scene.isPhp5()
            && call.inside()
                .asCall()
                .filter(
                    it ->
                        it.name().matches("[A-Y][A-Z_0-9]*")
                            && scene.hazard().subject().endsWith("." + it.inside().text()))
                .isPresent()
        ? renamed(call, "zend_string_release")
        : List.of();
  }

  private List<Proposal> freedWith(Call old, String callee, String arguments) {
    Set<Standing> allowed =
        callee.endsWith("free")
            ? Set.of(Standing.OWNED, Standing.NULL)
            : Set.of(Standing.OWNED, Standing.UNCOUNTED);
    return List.of(
        new Proposal(scene)
            .replace(old.whole(), callee + "(" + arguments + ")")
            .demanding(Demand.onNew(callee, 0, Reach.DIRECT, allowed)));
  }

  /** An assignment to the value inside a by-reference argument. It releases the old value. */
  List<Proposal> assignmentThroughReference() {
    Statement statement = scene.statement().orElse(null);
    Call call = statement == null ? null : statement.call().orElse(null);
    if (statement == null || call == null || call.arguments().isEmpty() || !scene.since(7, 4)) {
      return List.of();
    }
    Phrase target = call.arguments().get(0);
    Variable variable = Variable.named(target.compact(), statement, scene).orElse(null);
    if (variable == null || scene.around().hasInSight("PREFER_REF")) {
      return List.of();
    }
    Proposal proposal = new Proposal(scene).concerning(variable);
    statement
        .previous()
        .filter(
            before -> Release.in(before).filter(it -> it.inside().is(variable.text())).isPresent())
        .ifPresent(proposal::remove);
    if (call.name()
        .matches("ZVAL_(NULL|FALSE|TRUE|BOOL|LONG|DOUBLE|(NEW_)?STR|(EMPTY_)?STRINGL?)")) {
      return List.of(
          proposal.replace(call.callee(), call.name().replace("ZVAL_", "ZEND_TRY_ASSIGN_REF_")));
    }
    if (!call.name().startsWith("array_init")
        || scene.function().role() != Function.Role.SCRIPT_ENTRY) {
      return List.of();
    }
    String leave = scene.since(8, 0) ? "RETURN_THROWS();" : "return;";
    List<String> code =
        Editor.joined(
            List.of(variable.text() + " = zend_try_" + call.whole().text() + ";"),
            scene.editor().guarded("!" + variable.text(), List.of(leave)));
    return List.of(proposal.replace(statement, code));
  }

  private List<Proposal> renamed(Call call, String name) {
    return List.of(new Proposal(scene).replace(call.callee(), name));
  }
}
