package dev.zvlint.fix.plan;

import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Standing;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts a zval's new value in place before the old one goes, and its destructor runs. */
final class LateRelease {
  private LateRelease() {}

  /** For a field whose value is released first: the release moves, with its {@code if}. */
  static List<Proposal> propose(Scene scene) {
    Statement release = scene.statement().orElse(null);
    Call call = release == null ? null : Release.in(release).orElse(null);
    Statement store = scene.lastStatement().orElse(null);
    if (release == null || call == null || store == null || !scene.since(7, 0)) {
      return List.of();
    }
    Statement whole = release.guard().filter(guard -> onlyTests(guard.head())).orElse(release);
    String old = scene.unusedName("old");
    Phrase argument = call.arguments().get(0);
    Optional<Call> object = argument.asCall().filter(inner -> inner.name().equals("Z_OBJ"));
    boolean addressed = argument.first().is("&") && call.name().startsWith("zval_");
    String place =
        object.isPresent()
            ? object.get().inside().text()
            : argument.text().substring(addressed ? 1 : 0);
    boolean pointer = object.isEmpty() && !addressed;
    List<String> moved = new ArrayList<>();
    for (String line : scene.editor().lines(whole)) {
      moved.add(
          line.replaceAll(
              "(?<![\\w.>])" + Pattern.quote(place) + "(?![\\w.\\[]|->)",
              pointer ? "&" + old : old));
    }
    Statement last =
        comesStraightTo(whole, store) ? endOfReplacing(whole, store).orElse(null) : null;
    // What the destructor does to the field must not come between the store and a use of it.
    for (Statement next : last == null ? List.<Statement>of() : last.following()) {
      if (next.call().isEmpty() || next.returns() || !next.whole().text().contains(place)) {
        break;
      }
      last = next;
    }
    String root = place.replaceFirst("^(\\w*).*", "$1");
    if (last == null
        || (pointer && !call.name().startsWith("zval_"))
        || Editor.inline(moved).matches(".*\\b" + root + "\\b.*")
        || !Variable.namesIn(whole, scene).stream().allMatch(name -> place.contains(name))) {
      return List.of();
    }
    // A release passes over what is not counted anyway.
    boolean needless =
        whole
            .head()
            .compact()
            .matches(
                "(EXPECTED\\()?(!Z_ISUNDEF|Z_REFCOUNTED|Z_TYPE)(_P)?\\([^&|=]*\\)(!=IS_UNDEF|==IS_OBJECT)?\\)?");
    Proposal proposal = new Proposal(scene);
    List<String> kept = setAside(proposal, whole, old, pointer ? place : "&" + place);
    return List.of(
        proposal
            .replace(whole, kept)
            .after(last, needless ? List.of("zval_ptr_dtor(&" + old + ");") : moved));
  }

  /** For a script's argument that is overwritten with no release at all. */
  static List<Proposal> ofArgument(Scene scene) {
    Statement store = scene.lastStatement().orElse(null);
    Call call = store == null ? null : store.call().orElse(null);
    if (store == null || call == null || !scene.since(7, 0) || !scene.isEntry()) {
      return List.of();
    }
    Variable variable =
        Variable.named(call.inside().operandAt(0).compact(), store, scene).orElse(null);
    if (variable == null
        || !variable.isWhole()
        || !variable.pointsTo("zval")
        || !isParsed(variable, scene)
        || !(call.name()
                .matches("ZVAL_(?!COPY_VALUE|DEREF|UNDEF)[A-Z_]+|array_init(_size)?|object_init")
            || scene.around().function(call.name()).isPresent())) {
      return List.of();
    }
    // The old value's destructor can assign to the script's variable, so nothing may follow it.
    LaterUses later = new LaterUses(scene, variable, List.of());
    Statement last = endOfReplacing(store, store).orElse(store);
    for (Statement next : store.following()) {
      last = next.whole().mentions(later.aliases()) ? next : last;
    }
    if (later.after(last) != LaterUses.Use.NONE
        || last.returns()
        || (!last.equals(store) && endOfReplacing(store, last).isEmpty())) {
      return List.of();
    }
    String old = scene.unusedName("old");
    Proposal proposal = new Proposal(scene).concerning(variable);
    List<String> kept = setAside(proposal, store, old, variable.text());
    List<String> release = List.of("zval_ptr_dtor(&" + old + ");");
    proposal.demanding(
        Demand.onNew(
            "ZVAL_COPY_VALUE", 1, Reach.CONTENT, Set.of(Standing.BORROWED, Standing.UNCOUNTED)));
    return List.of(
        last.equals(store)
            ? proposal.replace(
                store, Editor.joined(Editor.joined(kept, scene.editor().lines(store)), release))
            : proposal.before(store, kept).after(last, release));
  }

  /** Whether a variable is filled by parsing the arguments, and at most dereferenced after that. */
  private static boolean isParsed(Variable variable, Scene scene) {
    boolean parsed = false;
    for (Statement statement : scene.body().statements()) {
      Phrase code = statement.head();
      if (code.mentions(variable.names())
          && code.text().matches("(?s).*(zend_parse_|Z_PARAM_ZVAL).*")) {
        parsed = true;
      } else if (!statement.declares() && code.changes(variable.names())) {
        return false;
      }
    }
    return parsed;
  }

  /** The code that keeps a zval's value in a new variable. */
  private static List<String> setAside(Proposal proposal, Statement at, String name, String zval) {
    return Editor.joined(
        proposal.declaring("zval " + name + ";", at),
        List.of("ZVAL_COPY_VALUE(&" + name + ", " + zval + ");"));
  }

  /**
   * The statement, of those that follow another, with which a store is complete. Empty if any way
   * leads out from between the two.
   */
  private static Optional<Statement> endOfReplacing(Statement start, Statement store) {
    Statement last = start.equals(store) ? start : null;
    for (Statement next : start.following()) {
      if (last == null
          && next.whole().compact().matches("(?s).*(return[^_]|RETURN_|goto|break;|continue;).*")) {
        return Optional.empty();
      }
      if (last == null) {
        last = next.contains(store) ? next : null;
      } else if (next.head()
          .compact()
          .matches("(Z_(TRY_)?ADDREF(_P)?|ZVAL_NULL|ZVAL_UNDEF)\\(.*")) {
        last = next;
      } else {
        break;
      }
      if (next.is(Statement.Kind.LABEL)) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(last);
  }

  /** Whether no call stands between a release and a store. */
  private static boolean comesStraightTo(Statement release, Statement store) {
    for (Statement next : release.following()) {
      if (next.contains(store)) {
        return true;
      }
      if (!next.whole().calls().stream().allMatch(call -> call.name().matches("if|Z_[A-Z]+_P"))) {
        break;
      }
    }
    return false;
  }

  private static boolean onlyTests(Phrase condition) {
    for (Call call : condition.calls()) {
      if (!call.name().matches("Z_(TYPE|REFCOUNTED)(_P)?|(UN)?EXPECTED|\\w*IS_?UNDEF(_P)?")) {
        return false;
      }
    }
    return !condition.has("=");
  }
}
