package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One declared name.
 *
 * @param place the tokens of the name
 * @param steps how its type is made from the specifier's, first step first
 * @param cleanup the function of a {@code cleanup} attribute, or empty
 */
public record Declarator(
    Name name,
    Extent place,
    List<Step> steps,
    @Nullable Expression initializer,
    Remark remark,
    String cleanup,
    Token first,
    Token last)
    implements Extent {
  /** One step from a type to another. */
  public sealed interface Step {}

  /** The steps that need nothing more. */
  public enum Indirection implements Step {
    POINTER,
    REFERENCE,
    RVALUE_REFERENCE
  }

  public record Array(@Nullable Expression length) implements Step {}

  /**
   * A parameter list.
   *
   * @param unread where it could not be parsed
   * @param result a trailing result type, or that of a conversion operator
   */
  public record Parameters(
      List<TypeName> list, boolean variadic, @Nullable Token unread, @Nullable TypeName result)
      implements Step {}

  /** What C++ says after a function's parameters. */
  public enum Remark {
    NONE,
    OVERRIDES,
    /** {@code = default} or {@code = delete}: there is no body to call. */
    IMPLICIT
  }

  /** Tokens, first to last. */
  public record Tokens(Token first, Token last) implements Extent {}

  /** The parameters, if a function and not a pointer to one is declared. */
  public @Nullable Parameters function() {
    return !steps.isEmpty() && steps.get(steps.size() - 1) instanceof Parameters parameters
        ? parameters
        : null;
  }

  public Declarator initialised(@Nullable Expression value, Token end) {
    return new Declarator(name, place, steps, value, remark, cleanup, first, end);
  }
}
