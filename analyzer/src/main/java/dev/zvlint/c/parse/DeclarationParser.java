package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.syntax.TokenList;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Specifier;
import java.util.ArrayList;
import java.util.List;

/** Reads declarations. One that cannot be read is passed over; if it has a body, it is named. */
public final class DeclarationParser {
  private final Cursor in;

  public DeclarationParser(TokenList tokens, Meanings meanings) {
    in = new Cursor(tokens, 0, meanings);
  }

  public boolean hasNext() {
    return in.kind() != Kind.END;
  }

  /** The next declaration of a file. It must be lowered before the one after it is read. */
  public Declaration next() {
    return in.take(Kind.CLOSE_BRACE) ? Declaration.Mark.CLOSE : recovering(in, in.tokens.size());
  }

  /** Whether what follows can only be the rest of a function whose body seemed to have ended. */
  public boolean continuesFunction(boolean inNamespace) {
    return in.kind() == Kind.CLOSE_BRACE ? !inNamespace : Recovery.startsStatement(in.kind());
  }

  static Declaration recovering(Cursor in, int limit) {
    int start = in.position;
    String className = in.className;
    try {
      return declaration(in, DeclaratorParser.Position.OUTER);
    } catch (Refusal e) {
      in.className = className;
      in.position = start;
      return Recovery.passOver(in, limit, e.reason());
    }
  }

  static Declaration declaration(Cursor in, DeclaratorParser.Position position) {
    Recovery.skipStrayMacros(in);
    Token first = in.token();
    if (in.take(Kind.SEMICOLON) || in.kind() == Kind.END || in.kind() == Kind.CLOSE_BRACE) {
      return Declaration.Mark.EMPTY;
    }
    Declaration special = in.cpp ? CppDeclarationParser.read(in, position) : null;
    if (special != null) {
      return special;
    }
    if (in.kind() == Kind.EXTERN && in.ahead(1) == Kind.STRING && in.ahead(2) == Kind.OPEN_BRACE) {
      in.position += 3;
      return new Declaration.Open(List.of(), false, in.text(in.position - 2).equals("\"C\""));
    }
    int start = in.position;
    Specifier specifier = SpecifierParser.read(in, true);
    List<Declarator> declarators = new ArrayList<>();
    while (in.kind() != Kind.SEMICOLON) {
      if (in.cpp
          && specifier.base() == Specifier.Basic.AUTO
          && CppDeclarationParser.bindings(in, declarators)) {
        break;
      }
      Declarator declarator = DeclaratorParser.read(in, position);
      if (declarators.isEmpty()
          && declarator.function() != null
          && position == DeclaratorParser.Position.OUTER) {
        Declaration definition = DefinitionParser.read(in, specifier, declarator);
        if (definition != null) {
          return definition;
        }
      }
      if (declarator.name().word().isEmpty()
          && in.kind() == Kind.OPEN_BRACE
          && position == DeclaratorParser.Position.OUTER
          && specifier.base() instanceof Specifier.Named head) {
        return DefinitionParser.headedBy(in, head.name());
      }
      if (declarator.name().word().isEmpty() && in.kind() != Kind.COLON) {
        throw in.error();
      }
      declarators.add(initialised(in, declarator));
      if (!in.take(Kind.COMMA)) {
        break;
      }
    }
    if (!in.take(Kind.SEMICOLON)
        && !(position == DeclaratorParser.Position.OUTER
            && Recovery.endsWithoutSemicolon(in, start))) {
      throw in.error();
    }
    return new Declaration.Simple(specifier, declarators, first);
  }

  static Declarator initialised(Cursor in, Declarator declarator) {
    if (in.take(Kind.COLON)) {
      ExpressionParser.choice(in);
    }
    Expression value = null;
    if (in.take(Kind.ASSIGN)) {
      if (in.take(Kind.DEFAULT) || in.take(Kind.DELETE)) {
        return new Declarator(
            declarator.name(),
            declarator.place(),
            declarator.steps(),
            null,
            Declarator.Remark.IMPLICIT,
            "",
            declarator.first(),
            in.previous());
      }
      value = ExpressionParser.initializer(in);
    } else if (in.cpp && (in.kind() == Kind.OPEN_BRACE || in.kind() == Kind.OPEN_PAREN)) {
      value = ListParser.elements(in);
    }
    return value == null ? declarator : declarator.initialised(value, in.previous());
  }
}
