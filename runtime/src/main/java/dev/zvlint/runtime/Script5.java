package dev.zvlint.runtime;

import static dev.zvlint.runtime.Zend5.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The PHP 5 script of a request: a symbol table, and the VM's assignments and calls on it. */
public final class Script5 {
  private final ZendRuntime runtime;
  private final HashTable5 symbols = HashTable5.create();

  Script5(ZendRuntime runtime) {
    this.runtime = runtime;
  }

  /** {@code EG(active_symbol_table)}. */
  public HashTable5 symbols() {
    return symbols;
  }

  /** The zval of a variable, borrowed. */
  public Zval5 get(String name) {
    return slot(name).get();
  }

  private Slot<Zval5> slot(String name) {
    Slot<Zval5> slot = symbols.slots().get(name);
    if (slot == null) {
      throw new IllegalArgumentException("the script has no variable $" + name);
    }
    return slot;
  }

  public void set(String name, long value) {
    keep(name, made(zval -> ZVAL_LONG(zval, value)));
  }

  public void set(String name, String text) {
    keep(name, made(zval -> ZVAL_STRINGL(zval, text, text.length(), true)));
  }

  /** {@code $name = []}. */
  public void setArray(String name) {
    keep(name, made(Zval5Api::array_init));
  }

  /**
   * Assigns an owned zval. A variable in a reference set is changed in place, for all of the set.
   */
  public void keep(String name, Zval5 owned) {
    Slot<Zval5> slot = symbols.slots().get(name);
    if (slot == null || !Z_ISREF_P(slot.get())) {
      symbols.update(name, owned);
    } else {
      Zval5 old = new Zval5();
      ZVAL_COPY_VALUE(old, slot.get());
      ZVAL_ZVAL(slot.get(), owned, true, true);
      zval_dtor(old);
    }
  }

  /** {@code $target = $source}. A source in a reference set cannot be shared, so it is copied. */
  public void assign(String target, String source) {
    keep(target, SEPARATE_ARG_IF_REF(get(source)));
  }

  /** {@code $target = &$source}. A source shared by value is separated first. */
  public void assignReference(String target, String source) {
    symbols.update(target, referenceTo(source));
  }

  private Zval5 referenceTo(String name) {
    SEPARATE_ZVAL_TO_MAKE_IS_REF(slot(name));
    Z_ADDREF_P(get(name));
    return get(name);
  }

  /** The zval that a write to the variable changes: its own copy, or its reference set's zval. */
  public Zval5 forWrite(String name) {
    SEPARATE_ZVAL_IF_NOT_REF(slot(name));
    return get(name);
  }

  public void unset(String name) {
    symbols.delete(name);
  }

  /** Calls a {@link PhpFunction} on the named variables. The caller owns the result. */
  public Zval5 call(Class<?> extension, String name, String... variables) {
    DeclaredFunction function = DeclaredFunction.find(extension, name, Zval5.class);
    return call(function::call5, function.byReference(), variables);
  }

  /** Calls a function that takes the given positions, counted from 0, by reference. */
  public Zval5 call(FunctionBody5 body, Set<Integer> byReference, String... variables) {
    HashTable5 stack = HashTable5.create();
    List<Slot<Zval5>> arguments = new ArrayList<>();
    for (String name : variables) {
      int position = arguments.size();
      Zval5 owned =
          byReference.contains(position) ? referenceTo(name) : SEPARATE_ARG_IF_REF(get(name));
      arguments.add(stack.update((long) position, owned));
    }
    Zval5 result = ALLOC_INIT_ZVAL();
    try {
      body.call(List.copyOf(arguments), result);
    } catch (Bailout bailout) {
      runtime.bailedOut = true;
      throw bailout;
    }
    stack.destroy();
    return result;
  }

  void destroyVariables() {
    symbols.destroy();
  }
}
