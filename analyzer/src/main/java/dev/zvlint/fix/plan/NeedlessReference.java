package dev.zvlint.fix.plan;

import static dev.zvlint.event.Standing.OWNED;
import static dev.zvlint.event.Standing.UNCOUNTED;

import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes away a reference that nothing would give up. */
final class NeedlessReference {
  private NeedlessReference() {}

  /** A reference that is added for a holder which takes its own, or to a result already owned. */
  static List<Proposal> propose(Scene scene) {
    Statement at = scene.statement().orElse(null);
    Call call = at == null ? null : at.call().orElse(null);
    if (at == null || call == null) {
      return List.of();
    }
    if (call.name().matches("Z_(TRY_)?ADDREF(_P)?|zend_string_addref|zval_add_ref|zval_addref_p")
        && Release.onlyReads(call.inside())
        && scene.last(Action.KEPT) > scene.last(Action.ADDREF)) {
      Reach reach = call.name().equals("zend_string_addref") ? Reach.DIRECT : Reach.CONTENT;
      Demand demand = Demand.onNew(call.name(), 0, reach, Set.of()).trackedIn(at);
      return List.of(new Proposal(scene).remove(Release.withGuard(at)).demanding(demand));
    }
    Statement store = scene.statementOf(scene.last(Action.CALL_FAILED)).orElse(null);
    if (store != null
        && call.name().matches("Z_(TRY_)?ADDREF(_P)?")
        && (store.previous().equals(Optional.of(at)) || at.previous().equals(Optional.of(store)))) {
      return FailedStore.onSuccess(store, scene.editor().lines(at), scene).stream()
          .map(tested -> new Proposal(scene).replace(store, tested).remove(at))
          .toList();
    }
    if (call.name().matches("Z_(TRY_)?ADDREF(_P)?") && !at.following().isEmpty()) {
      Statement exit = at.following().get(0);
      List<String> tested = FailedStore.reported(exit, List.of(), scene).orElse(null);
      if (tested != null && exit.head().calls().get(1).inside().last().is(call.inside().text())) {
        List<String> code = new ArrayList<>(tested);
        code.addAll(code.size() - 1, scene.editor().lines(at));
        return List.of(new Proposal(scene).replace(exit, code).remove(at));
      }
    }
    if (call.name().matches("RET(URN|VAL)_STR_COPY")) {
      return List.of(
          new Proposal(scene)
              .replace(call.callee(), call.name().replace("_COPY", ""))
              .demanding(Demand.onNew("ZVAL_STR", 1, Reach.DIRECT, Set.of(OWNED, UNCOUNTED))));
    }
    return List.of();
  }
}
