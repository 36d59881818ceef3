package dev.zvlint.c.tree;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A name, which in C++ may be qualified and may have template arguments.
 *
 * @param word also {@code ~Class} or {@code operator+}; empty where nothing is named
 */
public record Name(@Nullable Name qualifier, String word, @Nullable List<Expression> arguments) {
  /** No name; as a qualifier, the global namespace. */
  public static final Name NONE = of("");

  /** The word of every conversion operator. */
  public static final String CONVERSION = "operator cast";

  public static Name of(String word) {
    return new Name(null, word, null);
  }

  public boolean isPlain() {
    return qualifier == null && arguments == null;
  }

  /** With its qualifiers, without arguments. */
  public String spelled() {
    return qualifier == null || qualifier.word.isEmpty() ? word : qualifier.spelled() + "::" + word;
  }
}
