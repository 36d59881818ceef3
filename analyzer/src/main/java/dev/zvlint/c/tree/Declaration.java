package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What stands in a file, a namespace or a class. */
public sealed interface Declaration {
  record Simple(Specifier specifier, List<Declarator> declarators, Token first)
      implements Declaration {}

  /**
   * A function with its body.
   *
   * @param byMacro whether an unknown macro stands for its result, name and parameters
   */
  record Definition(Specifier specifier, Declarator declarator, Body body, boolean byMacro)
      implements Declaration {}

  record Template(List<Parameter> parameters, Declaration declaration) implements Declaration {}

  /** A parameter of a template. */
  record Parameter(String name, boolean isType, @Nullable Expression fallback) {}

  /** Opens a namespace; with no names, an unnamed or inline one, or a linkage block. */
  record Open(List<String> names, boolean fileLocal, boolean linkedAsC) implements Declaration {}

  /** Brings a name in under a word; with an empty word, all names of a namespace. */
  record Using(String word, Name name) implements Declaration {}

  /** What looks like a function, but could not be read. */
  record Unparsed(Extent place, String name, String reason) implements Declaration {}

  /** Declarations without parts. CLOSE ends what {@link Open} began. */
  enum Mark implements Declaration {
    EMPTY,
    CLOSE
  }
}
