package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Kind;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * What the declarators of a declaration have in common.
 *
 * @param cleanup the function of a {@code cleanup} attribute, or empty
 */
public record Specifier(Base base, Set<Kind> keywords, boolean linkedAsC, String cleanup) {
  public static Specifier of(Base base) {
    return new Specifier(base, Set.of(), false, "");
  }

  public boolean has(Kind keyword) {
    return keywords.contains(keyword);
  }

  /** The type that is named. */
  public sealed interface Base {}

  /** Types without parts. NONE is no type at all, as on a constructor. */
  public enum Basic implements Base {
    NONE,
    VOID,
    CHAR,
    NUMBER,
    AUTO,
    UNKNOWN
  }

  public record Named(Name name) implements Base {}

  /** A mention such as {@code struct tag}. */
  public record Tagged(Name name) implements Base {}

  public record TypeOf(Expression operand) implements Base {}

  /** The definition of a struct, union or class. */
  public record Aggregate(Name name, boolean union, List<Name> bases, List<Declaration> members)
      implements Base {}

  public record Enumeration(String name, boolean scoped, List<Enumerator> enumerators)
      implements Base {}

  public record Enumerator(String name, @Nullable Expression value) {}
}
