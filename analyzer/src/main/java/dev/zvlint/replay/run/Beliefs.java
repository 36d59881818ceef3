package dev.zvlint.replay.run;

import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Inspector;
import java.util.IdentityHashMap;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What a run took on trust and cannot try the other way. Each sentence follows "assume that". */
public final class Beliefs {
  /** Beliefs that bear only on one value: on its leak, and on its other faults. */
  private final IdentityHashMap<Object, String> behindLeak = new IdentityHashMap<>();

  private final IdentityHashMap<Object, String> behindOther = new IdentityHashMap<>();

  /** The zvals that unread code could write to, with that code's name. */
  private final IdentityHashMap<Object, String> exposed = new IdentityHashMap<>();

  private @Nullable String onPath;

  /** Takes code that was not run to keep nothing that a pointer leads to. */
  public void onlyBorrows(String callee, Object pointer) {
    Allocation value = Evidence.target(pointer);
    if (value != null
        && behindLeak.putIfAbsent(value, callee + " only borrows the value") == null) {
      for (Object content : Inspector.contents(value)) {
        onlyBorrows(callee, content);
      }
    }
  }

  /** Takes a holder to release a value later, though no code that does so was run. */
  public void owns(String holder, Object pointer) {
    Allocation value = Evidence.target(pointer);
    if (value != null) {
      behindOther.putIfAbsent(value, holder + " owns the value");
    }
  }

  /** Takes an unread call to return, though it may be what ends the path after a release. */
  public void returns(String callee, List<Allocation> released) {
    for (Allocation value : released) {
      behindOther.putIfAbsent(value, callee + " returns");
    }
  }

  /** Notes a belief that the rest of the path rests on. */
  public void grant(String belief) {
    onPath = onPath == null ? belief : onPath;
  }

  public void expose(Object zval, String callee) {
    exposed.put(zval, callee);
  }

  /** Notes that the code looks at what a zval holds. */
  public void inspect(Object zval) {
    String callee = exposed.get(zval);
    if (callee != null) {
      grant(callee + " leaves its argument as it is");
    }
  }

  /** The belief that a fault of this value rests on; null if there is none. */
  public @Nullable String behind(Object culprit, boolean lost) {
    String belief = (lost ? behindLeak : behindOther).get(culprit);
    return belief == null ? onPath : belief;
  }
}
