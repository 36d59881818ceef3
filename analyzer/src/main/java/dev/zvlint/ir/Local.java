package dev.zvlint.ir;

/**
 * A parameter, variable or temporary.
 *
 * @param slot its index in {@link Function#locals()}
 * @param name as written; empty for temporaries and the prelude's own variables
 */
public record Local(int slot, String name, Type type, Contract contract) {
  public boolean isTemporary() {
    return name.isEmpty();
  }
}
