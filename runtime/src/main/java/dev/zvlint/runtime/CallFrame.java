package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;

/** The frame of a PHP 7/8 call whose arguments are supplied one by one, as they are parsed. */
public final class CallFrame {
  private final Scope scope = new Scope();
  private final List<Zval> slots = new ArrayList<>();

  /** Takes over the next argument and returns its slot. A reference is passed by reference. */
  public Zval pass(Zval owned) {
    Zval slot = scope.zval();
    slot.copyValue(owned);
    slot.byReference = slot.is(Zend.IS_REFERENCE);
    slots.add(slot);
    return slot;
  }

  /** The slots so far. */
  public List<Zval> arguments() {
    return List.copyOf(slots);
  }

  /** Parses one argument by one specifier of {@code zend_parse_parameters}, with its modifiers. */
  public boolean parse(int position, String specifier, Object... out) {
    return new ParameterParser(List.of(slots.get(position)), out).parse(specifier);
  }

  /**
   * Lets the slot of a by-reference argument be overwritten, as PHP itself does, without a trap.
   */
  public static void unguard(Zval slot) {
    slot.byReference = false;
  }

  /** Releases the arguments, as the VM does when the function returns. */
  public void leave() {
    for (Zval slot : slots) {
      slot.release(false);
    }
    close();
  }

  void close() {
    scope.close();
  }
}
