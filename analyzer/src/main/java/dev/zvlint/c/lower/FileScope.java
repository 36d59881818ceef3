package dev.zvlint.c.lower;

import dev.zvlint.c.parse.DeclarationParser;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.TokenList;
import dev.zvlint.c.tree.Declaration;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers the declarations of a file, one piece at a time. Every function is lowered or skipped. */
public final class FileScope {
  /**
   * The namespaces and linkage blocks that are open.
   *
   * @param key tells apart all states in which the same text would read differently
   */
  public record Nesting(
      @Nullable Nesting outer, String prefix, boolean fileLocal, boolean linkedAsC, String key) {
    public static final Nesting NONE = new Nesting(null, "", false, false, "");
  }

  private final Harvest harvest;
  private Nesting nesting;
  private Scope scope;

  private FileScope(Scope file, Nesting nesting, Harvest harvest) {
    this.harvest = harvest;
    this.nesting = nesting;
    scope = file.inNamespace(nesting.prefix());
  }

  /** Lowers tokens that hold whole declarations, and returns what is open after them. */
  public static Nesting lower(TokenList tokens, Scope file, Nesting nesting, Harvest harvest) {
    FileScope reader = new FileScope(file, nesting, harvest);
    DeclarationParser parser =
        new DeclarationParser(tokens, name -> Lookup.meaning(reader.scope, name));
    while (parser.hasNext()) {
      Declaration declaration = parser.next();
      if (declaration instanceof Declaration.Definition function
          && parser.continuesFunction(reader.nesting.outer() != null)) {
        String reason =
            Sites.refusal("an unknown macro opens a block that is closed", function.body().last())
                .reason();
        declaration =
            new Declaration.Unparsed(
                function.declarator().place(), function.declarator().name().word(), reason);
      }
      reader.declaration(declaration);
    }
    return reader.nesting;
  }

  private void declaration(Declaration declaration) {
    Nesting outer = nesting.outer();
    if (declaration instanceof Declaration.Open open) {
      open(open);
    } else if (declaration == Declaration.Mark.CLOSE && outer != null) {
      nesting = outer;
      scope = scope.inNamespace(outer.prefix());
    } else {
      Members.declare(
          new LoweringState("", LoweringState.NOWHERE, scope, harvest, nesting), declaration);
      harvest.lowerBodies();
    }
  }

  private void open(Declaration.Open open) {
    for (String name : open.names()) {
      String prefix = scope.prefix() + name + "::";
      scope.declare(name, new Symbol.Namespace(prefix));
      scope = scope.inNamespace(prefix);
    }
    String key = nesting.key() + '{' + scope.prefix() + open.fileLocal() + open.linkedAsC();
    nesting =
        new Nesting(
            nesting,
            scope.prefix(),
            nesting.fileLocal() || open.fileLocal(),
            open.linkedAsC(),
            key);
  }
}
