package dev.zvlint.c.syntax;

import dev.zvlint.ir.Declarations;
import java.util.HashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The names and structs visible at a point. */
public final class Scope {
  private final @Nullable Scope parent;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Map<String, Declarations.Struct> structs = new HashMap<>();
  private final Map<String, Layout> layouts = new HashMap<>();

  /**
   * What the IR's structs do not say of a member. See {@link dev.zvlint.ir.Place.Field#storage}.
   */
  public record Layout(IntegerKind integer, String storage) {}

  public Scope(@Nullable Scope parent) {
    this.parent = parent;
  }

  public boolean isPrelude() {
    return parent == null;
  }

  public void declare(String name, Symbol symbol) {
    symbols.put(name, symbol);
  }

  public void declare(Declarations.Struct struct) {
    structs.put(struct.name(), struct);
  }

  public @Nullable Symbol find(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Symbol symbol = scope.symbols.get(name);
      if (symbol != null) {
        return symbol;
      }
    }
    return null;
  }

  public Declarations.@Nullable Struct struct(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Declarations.Struct struct = scope.structs.get(name);
      if (struct != null) {
        return struct;
      }
    }
    return null;
  }

  public void declare(String struct, String member, Layout layout) {
    layouts.put(struct + "." + member, layout);
  }

  public Layout layout(String struct, String member) {
    String key = struct + "." + member;
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Layout layout = scope.layouts.get(key);
      if (layout != null) {
        return layout;
      }
    }
    return new Layout(IntegerKind.OTHER, member);
  }
}
