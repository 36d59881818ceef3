package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads declarators and parameter lists. */
final class DeclaratorParser {
  /** Where a declarator stands. */
  enum Position {
    /** In a file or a class, where round brackets after a name mostly hold parameters. */
    OUTER,
    /** In a function, where they mostly hold a constructor's arguments. */
    LOCAL,
    PARAMETER,
    /** In a cast. */
    ABSTRACT,
    /** After {@code new} or {@code operator}, where they are no part of the type. */
    BARE
  }

  private final Cursor in;
  private final Position position;
  private Name name = Name.NONE;
  private Extent place;
  private Declarator.Remark remark = Declarator.Remark.NONE;
  private String cleanup = "";
  private @Nullable TypeName conversion;

  private DeclaratorParser(Cursor in, Position position) {
    this.in = in;
    this.position = position;
    place = new Declarator.Tokens(in.token(), in.token());
  }

  /** Reads a declarator without its initialiser. */
  static Declarator read(Cursor in, Position position) {
    DeclaratorParser parser = new DeclaratorParser(in, position);
    Token first = in.token();
    List<Declarator.Step> steps = parser.steps();
    return new Declarator(
        parser.name,
        parser.place,
        steps,
        null,
        parser.remark,
        parser.cleanup,
        first,
        in.previous());
  }

  static TypeName typeName(Cursor in, boolean bare) {
    Specifier specifier = SpecifierParser.read(in, false);
    if (specifier.base() == Specifier.Basic.NONE && specifier.keywords().isEmpty()) {
      throw in.error();
    }
    return new TypeName(specifier, read(in, bare ? Position.BARE : Position.ABSTRACT));
  }

  static TypeName typeNamed(Name name, Token first, Token last) {
    return new TypeName(Specifier.of(new Specifier.Named(name)), plain(Name.NONE, first, last));
  }

  static Declarator plain(Name name, Token first, Token last) {
    return new Declarator(
        name,
        new Declarator.Tokens(first, last),
        List.of(),
        null,
        Declarator.Remark.NONE,
        "",
        first,
        last);
  }

  private List<Declarator.Step> steps() {
    List<Declarator.Step> steps = new ArrayList<>();
    indirections(steps);
    List<Declarator.Step> inner = List.of();
    boolean named = position != Position.ABSTRACT && position != Position.BARE;
    if (in.kind() == Kind.OPEN_PAREN && position != Position.BARE && isNested()) {
      in.next();
      inner = steps();
      in.expect(Kind.CLOSE_PAREN);
    } else if (named
        && (NameParser.startsName(in, in.position) || (in.cpp && in.kind() == Kind.TILDE))) {
      Token first = in.token();
      name = NameParser.read(in, true);
      if (name.word().equals(Name.CONVERSION)) {
        conversion = typeName(in, true);
      }
      place = new Declarator.Tokens(first, in.previous());
    }
    int end = steps.size();
    for (Declarator.Step suffix = suffix(); suffix != null; suffix = suffix()) {
      steps.add(end, suffix);
    }
    steps.addAll(inner);
    return steps;
  }

  private void indirections(List<Declarator.Step> steps) {
    while (true) {
      cleanup = Attributes.skip(in, cleanup);
      Kind kind = in.kind();
      if (SpecifierParser.isIndirection(in, in.position)) {
        steps.add(
            kind == Kind.STAR
                ? Declarator.Indirection.POINTER
                : kind == Kind.AND
                    ? Declarator.Indirection.RVALUE_REFERENCE
                    : Declarator.Indirection.REFERENCE);
      } else if (in.cpp
          && kind == Kind.WORD
          && in.kind(NameParser.end(in, in.position)) == Kind.SCOPE) {
        in.position = NameParser.end(in, in.position);
      } else if (kind != Kind.CONST
          && kind != Kind.MODIFIER
          && kind != Kind.ELLIPSIS
          && !isAttributeWord()) {
        return;
      }
      in.next();
    }
  }

  /** Whether a word stands between the stars and the name, as a calling convention does. */
  private boolean isAttributeWord() {
    if (in.kind() != Kind.WORD) {
      return false;
    }
    if (position == Position.ABSTRACT || position == Position.BARE) {
      return Spelling.looksLikeMacro(in.text(in.position));
    }
    Kind next = in.ahead(1);
    boolean more =
        next == Kind.WORD
            || next == Kind.STAR
            || next == Kind.CONST
            || next == Kind.MODIFIER
            || next == Kind.OPERATOR;
    return more
        && (Spelling.looksLikeMacro(in.text(in.position))
            || !Attributes.trails(in, in.position + 1));
  }

  private boolean isNested() {
    int inner = in.position + 1;
    if (position == Position.OUTER || position == Position.LOCAL) {
      return true;
    }
    boolean adorned =
        in.kind(inner) == Kind.MODIFIER
            || in.kind(inner) == Kind.ATTRIBUTE
            || in.kind(inner) == Kind.WORD;
    return SpecifierParser.isIndirection(in, inner)
        || (adorned && in.kind(in.after(in.position)) == Kind.OPEN_PAREN);
  }

  private Declarator.@Nullable Step suffix() {
    cleanup = Attributes.skip(in, cleanup);
    if (in.kind() == Kind.OPEN_BRACKET) {
      int close = in.tokens.partner(in.position);
      in.next();
      Expression length =
          in.position == close ? null : ExpressionParser.tolerantArgument(in, close);
      in.position = close + 1;
      return new Declarator.Array(length);
    }
    if (in.kind() == Kind.OPEN_PAREN && position != Position.BARE && !holdsArguments()) {
      Declarator.Parameters parameters = parameters(in);
      TypeName trailing = afterParameters();
      TypeName result = trailing != null ? trailing : conversion;
      return result == null
          ? parameters
          : new Declarator.Parameters(
              parameters.list(), parameters.variadic(), parameters.unread(), result);
    }
    while (!name.word().isEmpty()
        && (in.kind() == Kind.ASM || Attributes.trails(in, in.position))) {
      in.position = Attributes.endOfMacro(in, in.position);
      cleanup = Attributes.skip(in, cleanup);
    }
    return null;
  }

  /** Tells C++'s {@code T x(a, b)} from the declaration of a function. */
  private boolean holdsArguments() {
    int inner = in.position + 1;
    Kind kind = in.kind(inner);
    boolean variable =
        in.cpp
            && (position == Position.LOCAL || position == Position.OUTER)
            && in.previous().kind() != Kind.CLOSE_PAREN;
    if (!variable
        || kind == Kind.CLOSE_PAREN
        || kind == Kind.ELLIPSIS
        || Attributes.startAt(in, inner)) {
      return false;
    }
    if (position == Position.OUTER && in.kind(in.after(in.position)) != Kind.SEMICOLON) {
      return false;
    }
    if (!NameParser.startsName(in, inner)) {
      return !SpecifierParser.startsSpecifier(kind) || in.kind(inner + 1) == Kind.OPEN_PAREN;
    }
    Name first = NameParser.at(in, inner);
    Kind next = in.kind(NameParser.end(in, inner));
    if (position == Position.OUTER) {
      return in.className.isEmpty()
          && in.meaning(first) == Meaning.VALUE
          && next != Kind.WORD
          && next != Kind.STAR
          && next != Kind.AMPERSAND;
    }
    return next != Kind.WORD
        && (!in.isType(first) || next == Kind.OPEN_PAREN || next == Kind.OPEN_BRACE);
  }

  /** Reads what may follow a parameter list, and returns a trailing result type. */
  private @Nullable TypeName afterParameters() {
    TypeName result = null;
    while (in.cpp) {
      Attributes.skip(in, "");
      Kind kind = in.kind();
      String word = kind == Kind.WORD ? in.text(in.position) : "";
      if (word.equals("override") || word.equals("final")) {
        remark = Declarator.Remark.OVERRIDES;
        in.next();
      } else if (kind == Kind.CONST
          || kind == Kind.MODIFIER
          || (position == Position.OUTER && (kind == Kind.AMPERSAND || kind == Kind.AND))) {
        in.next();
      } else if (kind == Kind.NOEXCEPT || kind == Kind.THROW) {
        in.position = Attributes.endOfMacro(in, in.position);
      } else if (position == Position.OUTER && in.take(Kind.ARROW)) {
        result = typeName(in, true);
      } else {
        break;
      }
    }
    return result;
  }

  /** Reads a parameter list. One that cannot be read spoils only a function that it starts. */
  static Declarator.Parameters parameters(Cursor in) {
    int close = in.tokens.partner(in.position);
    List<TypeName> list = new ArrayList<>();
    boolean variadic = false;
    Token unread = null;
    in.next();
    try {
      while (in.position < close) {
        if (in.take(Kind.ELLIPSIS)) {
          variadic = true;
        } else {
          int start = in.position;
          list.add(parameter(in));
          for (int i = start; i < in.position; i = in.after(i)) {
            variadic |= in.kind(i) == Kind.ELLIPSIS;
          }
        }
        if (in.position != close) {
          in.expect(Kind.COMMA);
        }
      }
    } catch (Refusal e) {
      unread = in.token();
    }
    in.position = close + 1;
    return new Declarator.Parameters(list, variadic, unread, null);
  }

  static TypeName parameter(Cursor in) {
    int start = in.position;
    Specifier specifier = SpecifierParser.read(in, true);
    Declarator declarator = read(in, Position.PARAMETER);
    if (in.position == start) {
      throw in.error();
    }
    if (specifier.base() == Specifier.Basic.NONE && declarator.function() != null) {
      // An unknown macro stands for the parameter.
      return new TypeName(
          Specifier.of(Specifier.Basic.UNKNOWN),
          plain(Name.NONE, declarator.first(), declarator.last()));
    }
    if (in.cpp && in.take(Kind.ASSIGN)) {
      declarator = declarator.initialised(ExpressionParser.initializer(in), in.previous());
    }
    return new TypeName(specifier, declarator);
  }
}
