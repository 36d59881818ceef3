package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads the declarations that only C++ has. */
final class CppDeclarationParser {
  private CppDeclarationParser() {}

  /** Returns null if none of them starts here. */
  static @Nullable Declaration read(Cursor in, DeclaratorParser.Position position) {
    boolean inline = in.kind() == Kind.MODIFIER && in.ahead(1) == Kind.NAMESPACE;
    if (inline || (in.kind() == Kind.EXTERN && in.ahead(1) == Kind.TEMPLATE)) {
      in.next();
    }
    return switch (in.kind()) {
      case NAMESPACE -> namespace(in, inline);
      case USING -> using(in);
      case TEMPLATE -> template(in, position);
      default -> null;
    };
  }

  private static Declaration namespace(Cursor in, boolean inline) {
    in.next();
    Attributes.skip(in, "");
    List<String> names = new ArrayList<>();
    while (in.kind() == Kind.WORD && (names.isEmpty() || in.previous().kind() == Kind.SCOPE)) {
      names.add(in.next().text());
      in.take(Kind.SCOPE);
    }
    if (names.size() == 1 && in.take(Kind.ASSIGN)) {
      Name target = NameParser.read(in, false);
      in.expect(Kind.SEMICOLON);
      return new Declaration.Using(names.get(0), target);
    }
    while (in.kind() == Kind.WORD || in.kind() == Kind.ATTRIBUTE) {
      in.position = Attributes.endOfMacro(in, in.position);
    }
    in.expect(Kind.OPEN_BRACE);
    return new Declaration.Open(inline ? List.of() : names, names.isEmpty(), false);
  }

  private static Declaration using(Cursor in) {
    Token first = in.next();
    boolean all = in.take(Kind.NAMESPACE);
    in.take(Kind.TYPENAME);
    Name name = NameParser.read(in, true);
    Token last = in.previous();
    Attributes.skip(in, "");
    if (!in.take(Kind.ASSIGN)) {
      in.expect(Kind.SEMICOLON);
      return new Declaration.Using(all ? "" : name.word(), name);
    }
    TypeName type = DeclaratorParser.typeName(in, false);
    in.expect(Kind.SEMICOLON);
    Set<Kind> keywords = EnumSet.of(Kind.TYPEDEF);
    keywords.addAll(type.specifier().keywords());
    Declarator alias =
        new Declarator(
            name,
            new Declarator.Tokens(last, last),
            type.declarator().steps(),
            null,
            Declarator.Remark.NONE,
            "",
            first,
            last);
    return new Declaration.Simple(
        new Specifier(type.specifier().base(), keywords, false, ""), List.of(alias), first);
  }

  private static Declaration template(Cursor in, DeclaratorParser.Position position) {
    in.next();
    if (in.kind() != Kind.LESS) {
      DeclarationParser.declaration(in, position);
      return Declaration.Mark.EMPTY;
    }
    int close = in.position;
    for (int depth = 1; depth > 0; ) {
      close = in.after(close);
      if (in.kind(close) == Kind.END || in.kind(close) == Kind.SEMICOLON) {
        throw in.error();
      }
      depth += in.kind(close) == Kind.LESS ? 1 : in.kind(close) == Kind.GREATER ? -1 : 0;
    }
    List<Declaration.Parameter> parameters = new ArrayList<>();
    for (in.next(); in.position < close; in.next()) {
      parameters.add(templateParameter(in, NameParser.endOfArgument(in, close)));
    }
    in.position = close + 1;
    return new Declaration.Template(parameters, DeclarationParser.declaration(in, position));
  }

  private static Declaration.Parameter templateParameter(Cursor in, int end) {
    int start = in.position;
    int assign = start;
    while (assign < end && in.kind(assign) != Kind.ASSIGN) {
      assign = in.after(assign);
    }
    int name = assign - 1;
    for (int i = start; i < assign - 2; i++) {
      name = in.kind(i) == Kind.OPEN_PAREN && in.kind(i + 1) == Kind.STAR ? i + 2 : name;
    }
    Kind first = in.kind(start);
    boolean type =
        first == Kind.TEMPLATE
            || ((first == Kind.TYPENAME || first == Kind.CLASS) && assign - start <= 3);
    in.position = assign + 1;
    Expression fallback = assign < end ? NameParser.argument(in, end) : null;
    in.position = end;
    return new Declaration.Parameter(
        in.kind(name) == Kind.WORD ? in.text(name) : "", type, fallback);
  }

  /** Reads {@code [a, b] = value} as variables of unknown value, and says whether it stood here. */
  static boolean bindings(Cursor in, List<Declarator> into) {
    int open = SpecifierParser.isIndirection(in, in.position) ? in.position + 1 : in.position;
    if (in.kind(open) != Kind.OPEN_BRACKET) {
      return false;
    }
    in.position = in.after(open);
    Token first = in.tokens.token(open);
    Expression value =
        in.take(Kind.ASSIGN)
            ? ExpressionParser.initializer(in)
            : new Expression.Opaque(first, first);
    for (int i = open + 1; i < in.tokens.partner(open); i += 2) {
      Token name = in.tokens.token(i);
      Expression part = new Expression.Opaque(name, name);
      Expression initial =
          i > open + 1
              ? part
              : new Expression.Binary(Kind.COMMA, ",", value, part, first, in.previous());
      into.add(DeclaratorParser.plain(Name.of(name.text()), name, name).initialised(initial, name));
    }
    return true;
  }
}
