package dev.zvlint.engine.guesses;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Usage;
import dev.zvlint.state.premises.Source;
import java.util.ArrayList;
import java.util.List;

/** Names the guesses about a hazard's value: who owns it, and what it can be. */
public final class ValueGuesses {
  private final Hazard hazard;
  private final State state;
  private final int id;
  private final Node node;
  private final List<Assumption> made = new ArrayList<>();

  private ValueGuesses(Hazard hazard, State state, int id) {
    this.hazard = hazard;
    this.state = state;
    this.id = id;
    node = state.node(id);
  }

  public static List<Assumption> of(Hazard hazard, State state, int id) {
    ValueGuesses guesses = new ValueGuesses(hazard, state, id);
    if (HazardFamily.isLoss(hazard.kind()) || hazard.kind() == Kind.PERSISTENT_LOST_IN_BAILOUT) {
      guesses.ofLoss();
    } else if (HazardFamily.isOverRelease(hazard.kind())) {
      guesses.ofOverRelease();
    } else if (hazard.kind() == Kind.USED_AFTER_REENTRY) {
      guesses.ofReentry();
    } else if (isUnsure(hazard.kind(), guesses.node)) {
      guesses.assume(Guess.ELEMENT_IS_ANY);
    } else if (hazard.kind() == Kind.REQUEST_MEMORY_KEPT) {
      guesses.assume(Guess.GLOBAL_LASTS, hazard.holder());
    } else if (hazard.kind() == Kind.SHARED_WRITTEN
        || hazard.kind() == Kind.SHARED_CONVERTED
        || hazard.kind() == Kind.REFERENCE_READ) {
      guesses.ofSharing();
    }
    if (guesses.meetsFieldAgain()) {
      guesses.assume(Guess.SAME_FIELD_EACH_PASS);
    }
    return guesses.made;
  }

  private void ofSharing() {
    if (isPartOfNamedResult()) {
      assume(Guess.RESULT_IS_SHARED);
    } else if (isStillBeingFilled()) {
      assume(Guess.HOLDER_WANTS_A_COPY);
    }
  }

  private boolean isPartOfNamedResult() {
    int holder = node.keeper() != NONE && state.exists(node.keeper()) ? node.keeper() : id;
    Node whole = state.node(Memory.root(state, holder));
    int content = whole.content();
    return isBuiltInsResult(whole)
        || (whole.isOnly(Kinds.CELLS) && content != NONE && isBuiltInsResult(state.node(content)));
  }

  private static boolean isBuiltInsResult(Node value) {
    return Source.NAMED_CALLABLE.equals(value.source()) && value.has(Doubt.LIBRARY_MAY_KEEP);
  }

  /**
   * Whether it is a new array whose only holders are this code and the one place where it put it.
   */
  private boolean isStillBeingFilled() {
    Books books = node.books();
    return hazard.kind() == Kind.SHARED_WRITTEN
        && node.isOnly(Kinds.ARRAY)
        && hazard.steps().get(0).action() == Action.CREATED
        && books.outside() == Step.Outside.NONE
        && books.kept() == 1
        && books.count() == 2;
  }

  /** Whether one instruction fills or releases a field for the second time. */
  private boolean meetsFieldAgain() {
    List<Step> steps = hazard.steps();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      boolean field =
          step.action() == Action.STORED
              ? step.holder().contains("->")
              : step.action() == Action.RELEASED && step.subject().contains("->");
      for (int later = i + 1; field && later < steps.size(); later++) {
        Step again = steps.get(later);
        if (again.site().equals(step.site())
            && (step.site().source() == Site.Source.WRITTEN
                ? again.action() != Action.ADDREF
                : again.action() == step.action() && again.holder().equals(step.holder()))) {
          return true;
        }
      }
    }
    return false;
  }

  private void ofReentry() {
    for (Step step : hazard.steps()) {
      if (step.action() == Action.RAN_SCRIPT
          && ScriptCode.named(step.holder()).filter(ScriptCode::isHook).isPresent()) {
        assume(Guess.HOOK_INTERFERES);
      }
    }
    if (!node.has(Exposure.ASSIGNABLE)) {
      assume(Guess.FIELD_IS_REPLACED);
    }
  }

  private void ofLoss() {
    if (isLent(node) || node.has(Doubt.READ_BY_LIBRARY)) {
      assume(Guess.LIBRARY_ONLY_READS);
    }
    if (node.isOnly(Kinds.OBJECT) && node.has(Doubt.LIBRARY_MAY_KEEP) && node.childCount() > 0) {
      // A library has a handle that lies in the object, which must live until that is closed.
      assume(isCountedUp() ? Guess.REFERENCE_IS_SPARE : Guess.LIBRARY_ONLY_READS);
    }
    if (node.isOnly(Kinds.BLOCK)
        && node.link() != NONE
        && !state.node(node.link()).range().contains(0)) {
      assume(Guess.SYSTEM_MEMORY_IS_LOST);
    }
    if (Source.NAMED_CALLABLE.equals(node.source())
        && node.has(Provenance.ACQUIRED)
        && node.mayBe(Kinds.SCALAR)) {
      assume(Guess.RESULT_IS_COUNTED);
    }
    if (hazard.kind() == Kind.SURPLUS_REFERENCE
        && isOnlyCounted()
        && (node.has(Location.FIELD | Provenance.FROM_BUFFER)
            || node.isOnly(Kinds.RESOURCE)
            || isReachedThroughItsStruct())) {
      assume(Guess.REFERENCE_IS_SPARE);
    }
    if (hazard.kind() == Kind.OWNER_OVERWRITTEN && isOwnProperty() && node.mayBe(Kinds.SCALAR)) {
      // Code that has asked for the type knows what else the property can hold.
      assume(node.has(Usage.TESTED) ? Guess.SLOT_WAS_FILLED : Guess.FIELD_IS_COUNTED);
    } else if (hazard.kind() == Kind.OWNER_OVERWRITTEN && !node.has(Provenance.SCRIPT)) {
      // Code that shows an element to a callback knows that it can be anything.
      assume(
          !node.has(Provenance.FROM_CONTAINER)
              ? Guess.FIELD_IS_COUNTED
              : node.has(Usage.USED) ? Guess.ELEMENT_IS_ANY : Guess.SLOT_WAS_FILLED);
    }
  }

  private boolean isCountedUp() {
    for (Step step : hazard.steps()) {
      if (step.action() == Action.ADDREF) {
        return true;
      }
    }
    return false;
  }

  private boolean isOwnProperty() {
    return node.has(Provenance.SELF) && node.has(Provenance.FROM_CONTAINER);
  }

  private void ofOverRelease() {
    boolean known = node.has(Provenance.ACQUIRED | Provenance.SCRIPT) && !node.has(Location.FIELD);
    switch (hazard.kind()) {
      case BORROWED_STORED ->
          assume(
              node.has(Provenance.SCRIPT) ? Guess.FIELD_OWNS_AS_USUAL : Guess.FIELD_OWNS,
              hazard.holder());
      case LEFT_DANGLING ->
          assume(isSiblingSet() ? Guess.OBJECT_IS_USED_AGAIN : Guess.FIELD_IS_COUNTED);
      case BORROWED_HANDED_OVER, BORROWED_RETURNED -> {
        if (node.has(Location.FIELD)) {
          Source source = node.source();
          boolean foreign =
              source != null && (source.kind() == Source.Kind.LIBRARY || source.kind().isChore());
          assume(foreign ? Guess.FIELD_IS_COUNTED_UNSEEN : Guess.FIELD_IS_COUNTED, node.label());
        }
      }
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE -> {
        if (!known && isReleasedInCallee()) {
          assume(Guess.HELPER_FREES);
        } else if (!known && !isFreedOutright()) {
          assume(Guess.ONE_REFERENCE);
        }
      }
      default -> {
        if (node.has(Provenance.SELF)
            && node.isOnly(Kinds.OBJECT)
            && !node.has(Location.FIELD | Provenance.FROM_CONTAINER)) {
          assume(Guess.OBJECT_DOES_NOT_HOLD_ITSELF);
        } else if (!known && !isFreedOutright() && !isReleasedPlainly()) {
          assume(Guess.ONE_REFERENCE);
        }
      }
    }
    if (node.has(Doubt.ESCAPED) && node.books().isTracked() && !node.books().isDead()) {
      assume(Guess.LIBRARY_ONLY_READS);
    }
  }

  /**
   * Whether the code adds the reference and does no more, as it would for a pointer kept elsewhere.
   */
  private boolean isOnlyCounted() {
    for (Step step : hazard.steps()) {
      if (step.action() == Action.STORED
          || step.action() == Action.HANDED_OVER
          || step.action() == Action.KEPT
          || step.action() == Action.RELEASED) {
        return false;
      }
    }
    return !node.has(Usage.COPIED);
  }

  private boolean isReachedThroughItsStruct() {
    return node.isOnly(Kinds.OBJECT) && node.childCount() > 0;
  }

  /**
   * A spare reference would not explain it: one variable is released twice running, or a local's
   * copy of a field is released though it took no reference.
   */
  private boolean isReleasedPlainly() {
    List<Step> steps = hazard.steps();
    int earlier = steps.size() - 2;
    // A zval can be refilled in ways that are not followed, so it counts only with no branch
    // between.
    while (earlier > 0
        && isInPointerVariable()
        && (steps.get(earlier).action() == Action.BRANCH_TRUE
            || steps.get(earlier).action() == Action.BRANCH_FALSE)) {
      earlier--;
    }
    if (hazard.kind() == Kind.BORROWED_RELEASED) {
      return node.has(Usage.COPIED)
          || (node.has(Provenance.FROM_PHP_ARRAY) && node.has(Provenance.LOOKED_UP));
    }
    if (hazard.kind() != Kind.RELEASED_TWICE || earlier < 0) {
      return false;
    }
    Step first = steps.get(earlier);
    Step second = steps.get(steps.size() - 1);
    return first.action() == Action.RELEASED
        && first.depth() == second.depth()
        && !first.subject().isEmpty()
        && first.subject().equals(second.subject());
  }

  private boolean isInPointerVariable() {
    for (int cell = 0; cell < state.size(); cell++) {
      if (state.exists(cell)
          && state.node(cell).content() == id
          && state.node(cell).has(Location.STACK)
          && state.node(cell).type().pointee().isStruct("zend_string")) {
        return true;
      }
    }
    return false;
  }

  /** Then it is gone, however many references there were. */
  private boolean isFreedOutright() {
    return node.books().status() == Books.Status.FREED;
  }

  private boolean isReleasedInCallee() {
    for (Step step : hazard.steps()) {
      if (step.action() == Action.RELEASED && step.depth() > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the path has set another field of the struct, which may be how it says that this one is
   * gone.
   */
  private boolean isSiblingSet() {
    int cell = node.keeper();
    if (cell == NONE || state.node(cell).parent() == NONE) {
      return false;
    }
    Node struct = state.node(state.node(cell).parent());
    for (int i = 0; i < struct.childCount(); i++) {
      int content = state.node(struct.child(i)).content();
      if (content != NONE && content != id && state.node(content).range().isConstant()) {
        return true;
      }
    }
    return false;
  }

  private void assume(Guess guess) {
    assume(guess, hazard.subject());
  }

  private void assume(Guess guess, String subject) {
    made.add(new Assumption(guess, subject, hazard.site()));
  }

  /** Whether the value may be a library's by now, or a scalar that a built-in function returned. */
  public static boolean isLent(Node node) {
    return node.has(Doubt.LENT)
        || (node.has(Doubt.LIBRARY_MAY_KEEP)
            && (node.isOnly(Kinds.BLOCK) || node.mayBe(Kinds.SCALAR) || node.isOnly(Kinds.CELLS)));
  }

  /** Whether no script controls the value, so that it is only taken to be of any type. */
  public static boolean isUnsure(Kind kind, Node node) {
    return switch (kind) {
      case UNGUARDED_COUNT ->
          (!node.has(Provenance.SCRIPT) || node.has(Provenance.SELF))
              && (node.mayBe(Kinds.OBJECT)
                  || (node.has(Provenance.FROM_CONTAINER) && node.mayBe(Kinds.COUNTED)));
      case SHARED_WRITTEN ->
          node.has(Provenance.FROM_CONTAINER) && node.books().outside() == Step.Outside.UNKNOWN;
      default -> false;
    };
  }
}
