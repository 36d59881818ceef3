package dev.zvlint.c;

import dev.zvlint.ir.Declarations;
import java.util.HashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The names and structs visible at a point. */
final class Scope {
  private final @Nullable Scope parent;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Map<String, Declarations.Struct> structs = new HashMap<>();

  Scope(@Nullable Scope parent) {
    this.parent = parent;
  }

  boolean isPrelude() {
    return parent == null;
  }

  void declare(String name, Symbol symbol) {
    symbols.put(name, symbol);
  }

  void declare(Declarations.Struct struct) {
    structs.put(struct.name(), struct);
  }

  @Nullable Symbol find(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Symbol symbol = scope.symbols.get(name);
      if (symbol != null) {
        return symbol;
      }
    }
    return null;
  }

  Declarations.@Nullable Struct struct(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Declarations.Struct struct = scope.structs.get(name);
      if (struct != null) {
        return struct;
      }
    }
    return null;
  }
}
