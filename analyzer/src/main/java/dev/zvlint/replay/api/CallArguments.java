package dev.zvlint.replay.api;

import dev.zvlint.replay.goal.RunAbandoned;
import java.util.AbstractList;
import java.util.List;

/** The arguments of a call. Asking for one that the code did not pass ends the run. */
final class CallArguments extends AbstractList<Object> {
  private final String callee;
  private final List<Object> values;
  private int taken;

  CallArguments(String callee, List<Object> values) {
    this.callee = callee;
    this.values = values;
  }

  static RunAbandoned tooFew(String callee) {
    return RunAbandoned.unsupported("a call of " + callee + " with too few arguments");
  }

  @Override
  public int size() {
    return values.size();
  }

  @Override
  public Object get(int index) {
    if (index < 0 || index >= values.size()) {
      throw tooFew(callee);
    }
    return values.get(index);
  }

  @Override
  public CallArguments subList(int from, int to) {
    if (from > to || to > values.size()) {
      throw tooFew(callee);
    }
    return new CallArguments(callee, values.subList(from, to));
  }

  /** The next argument, for a callee that reads them in turn. */
  Object take() {
    return get(taken++);
  }
}
