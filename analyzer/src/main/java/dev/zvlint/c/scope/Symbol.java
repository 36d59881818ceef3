package dev.zvlint.c.scope;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What an identifier stands for. Symbols from a header are shared by all files that include it. */
public sealed interface Symbol extends Bindings.Value
    permits Symbol.Variable,
        Symbol.Constant,
        Symbol.Alias,
        Symbol.Routine,
        Symbol.Field,
        Symbol.Namespace,
        Symbol.Directives,
        Symbol.Template,
        Symbol.Closure,
        Composite {
  @Override
  default boolean isSameAs(Bindings.Value other) {
    return other instanceof Symbol symbol && this == symbol;
  }

  /** A variable; a reference is the place that it refers to. */
  record Variable(Place place, IntegerKind integer) implements Symbol {}

  /** An enumerator, with all the values of its enum, or a constant variable, with none. */
  record Constant(long value, Set<Long> enumeration) implements Symbol {}

  /** A typedef, or in C++ a tag. Many headers may declare one alike. */
  record Alias(Declared declared) implements Symbol {
    @Override
    public boolean isSameAs(Bindings.Value other) {
      return other instanceof Alias alias
          && Declared.isSame(declared.type(), alias.declared.type())
          && declared.integer() == alias.declared.integer()
          && declared.form() == alias.declared.form()
          && declared.detail().equals(alias.declared.detail());
    }
  }

  /**
   * A function.
   *
   * @param name in the IR: qualified, and for a second overload with its parameters
   * @param api whether the prelude declares it, in which case it may really be a macro
   * @param signature null in C, where a call needs none
   */
  record Routine(
      String name, Declared result, boolean fileLocal, boolean api, @Nullable Signature signature)
      implements Symbol {
    /** This and the overloads declared before it, the earliest first. */
    public List<Routine> overloads() {
      List<Routine> all = new ArrayList<>();
      for (Routine routine = this;
          routine != null;
          routine = routine.signature == null ? null : routine.signature.earlier()) {
        all.add(0, routine);
      }
      return all;
    }
  }

  /**
   * How a C++ function is called.
   *
   * @param spelled its parameters' types, which tell it from its overloads
   * @param earlier the overload declared before it
   */
  record Signature(
      List<Parameter> parameters,
      boolean variadic,
      Dispatch dispatch,
      String spelled,
      @Nullable Routine earlier,
      @Nullable Template template) {}

  /** A parameter, with the value that it has when no argument is given. */
  record Parameter(Declared type, @Nullable Expr fallback) {}

  /** Whether a function takes {@code this}, and whether a derived class may replace it. */
  enum Dispatch {
    FREE,
    METHOD,
    VIRTUAL
  }

  /**
   * A data member.
   *
   * @param storage see {@link Place.Field#storage}
   * @param initial what a constructor stores in it by default
   */
  record Field(String owner, String name, Declared type, String storage, @Nullable Expr initial)
      implements Symbol {}

  /** A namespace, by the prefix of the names in it. */
  record Namespace(String prefix) implements Symbol {
    @Override
    public boolean isSameAs(Bindings.Value other) {
      return other instanceof Namespace namespace && prefix.equals(namespace.prefix);
    }
  }

  /** The prefixes of the namespaces that {@code using namespace} has opened. */
  record Directives(List<String> prefixes) implements Symbol {
    @Override
    public boolean isSameAs(Bindings.Value other) {
      return other instanceof Directives directives && prefixes.equals(directives.prefixes);
    }
  }

  /**
   * A template.
   *
   * @param name qualified
   * @param generic of a class or an alias, the type that it is while its arguments are unknown
   */
  record Template(String name, Declaration.Template text, Home home, Declared generic)
      implements Symbol {}

  /** A lambda in a variable, with the arguments that stand for what it captured. */
  record Closure(Routine routine, List<Expr> captures) implements Symbol {}

  /** Where something was declared: in a namespace, and there perhaps in a class. */
  record Home(String prefix, @Nullable Composite owner) {}
}
