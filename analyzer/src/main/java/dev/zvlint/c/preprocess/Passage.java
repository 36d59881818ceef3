package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Unit;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One reading of a file from its start or an {@code #include} up to the next. Files in which the
 * macros that it consulted mean the same share it, so it goes by identity.
 */
public final class Passage {
  /** An {@code #include}, and the index of the token after it. */
  record Include(String name, boolean quoted, boolean next, int resume) {}

  private final List<Token> tokens;
  private final List<Unit.Inactive> inactive;
  final @Nullable Include include;

  /** Whether it defines or undefines a macro. */
  final boolean defines;

  private final boolean shared;

  Passage(
      List<Token> tokens,
      List<Unit.Inactive> inactive,
      @Nullable Include include,
      boolean defines,
      boolean shared) {
    this.defines = defines;
    this.shared = shared;
    this.tokens = tokens;
    this.inactive = inactive;
    this.include = include;
  }

  /** After expansion. */
  public List<Token> tokens() {
    return tokens;
  }

  List<Unit.Inactive> inactive() {
    return inactive;
  }

  /** Whether it is a header's, and so may be met again. */
  public boolean isShared() {
    return shared;
  }
}
