package dev.zvlint.replay;

import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Puts the outcome of a search into words. */
final class Wording {
  private static final int MOST_CLAUSES = 4;
  private static final int LONGEST_TEXT = 24;

  private Wording() {}

  /**
   * Completes "confirmed when": the value at fault first, then the script's side, then the rest.
   */
  static String input(Trial trial) {
    Choices choices = trial.machine.choices;
    Set<String> clauses = new LinkedHashSet<>();
    Input culprit = choices.inputOf(trial.culprit);
    if (culprit != null && !culprit.summary.isEmpty()) {
      clauses.add(culprit.name + ' ' + cause(trial, culprit));
    }
    List<Input> latestFirst = new ArrayList<>(choices.inputs);
    Collections.reverse(latestFirst);
    for (boolean script : new boolean[] {true, false}) {
      for (Input input : script ? choices.inputs : latestFirst) {
        boolean said = culprit != null && input.id.equals(culprit.id);
        if (input.notable && !said && !input.summary.isEmpty()) {
          if (script == (input.origin == Input.Origin.SCRIPT)) {
            clauses.add(input.name + ' ' + input.summary);
          }
        }
      }
    }
    return joined(new ArrayList<>(clauses));
  }

  private static String cause(Trial trial, Input culprit) {
    Trap.Kind kind = trial.trap == null ? Trap.Kind.LEAK : trial.trap.kind();
    if (trial.culprit instanceof ZendReference && !culprit.summary.contains("reference")) {
      return "is passed by reference";
    }
    boolean shared =
        kind == Trap.Kind.SHARED_WRITE
            || kind == Trap.Kind.SHARED_FREE
            || (kind == Trap.Kind.BROKEN_REFERENCE && trial.culprit instanceof Zval5);
    if (!shared || culprit.summary.contains("interned") || culprit.summary.contains("immutable")) {
      return culprit.summary;
    }
    return culprit.notable
        ? culprit.summary.replace(" that is shared", "") + " that is shared"
        : "is shared";
  }

  private static String joined(List<String> clauses) {
    List<String> shown = clauses;
    if (clauses.size() > MOST_CLAUSES) {
      shown = new ArrayList<>(clauses.subList(0, MOST_CLAUSES - 1));
      shown.add((clauses.size() - shown.size()) + " more conditions hold");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Why there is no confirmation, from the run that got furthest. */
  static String reason(Trial best, boolean exhausted) {
    if (!best.limitation.isEmpty()) {
      return best.limitation;
    }
    Trap trap = best.trap;
    if (trap != null && trap.kind() != Trap.Kind.LEAK && best.machine.progress.isThrough()) {
      String kind = trap.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      return "the path ends in another fault (" + kind + " at " + trap.faultSite().describe() + ")";
    }
    if (best.machine.progress.isThrough() && best.finished) {
      return "the path ran without this fault on every input tried";
    }
    return exhausted ? "no input tried takes this path" : "no input found within the step budget";
  }

  /** As in "an interned string of 17 bytes" and "the interned string \"on\"". */
  static String string(String kind, String text) {
    if (text.length() > 3 && (text.length() > LONGEST_TEXT || text.replace("a", "").isEmpty())) {
      return kind + " of " + text.length() + " bytes";
    }
    return "the " + kind.substring(kind.indexOf(' ') + 1) + ' ' + quoted(text);
  }

  static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        quoted.append(c < 16 ? "\\x0" : "\\x").append(Integer.toHexString(c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
