package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import java.util.ArrayList;
import java.util.List;

/** Reads structs, unions, classes and enums. */
final class AggregateParser {
  private AggregateParser() {}

  static Specifier.Base aggregate(Cursor in) {
    boolean union = in.kind() == Kind.UNION;
    in.next();
    Name name = tag(in);
    List<Name> bases = new ArrayList<>();
    if (in.cpp && in.kind() == Kind.COLON && bodyFollows(in)) {
      do {
        in.next();
        while (in.kind() == Kind.ACCESS || in.kind() == Kind.VIRTUAL) {
          in.next();
        }
        bases.add(NameParser.startsName(in, in.position) ? NameParser.read(in, true) : Name.NONE);
        while (in.kind() != Kind.COMMA && in.kind() != Kind.OPEN_BRACE && in.kind() != Kind.END) {
          in.skip();
        }
      } while (in.kind() == Kind.COMMA);
    }
    return in.kind() == Kind.OPEN_BRACE
        ? new Specifier.Aggregate(name, union, bases, members(in, name.word()))
        : new Specifier.Tagged(name);
  }

  /** Reads the tag. Before a body, other words around it are attributes. */
  private static Name tag(Cursor in) {
    Attributes.skip(in, "");
    int end = in.position;
    int tag = -1;
    while (NameParser.startsName(in, end) && !in.text(end).equals("final")) {
      boolean invoked = in.kind(end + 1) == Kind.OPEN_PAREN;
      if (invoked && !Spelling.looksLikeMacro(in.text(end))) {
        break;
      }
      tag = invoked ? tag : end;
      end = invoked ? in.after(end + 1) : NameParser.end(in, end);
    }
    end += in.kind(end) == Kind.WORD && in.text(end).equals("final") ? 1 : 0;
    boolean defined = in.kind(end) == Kind.OPEN_BRACE || (in.cpp && in.kind(end) == Kind.COLON);
    boolean adorned = tag > in.position && !Spelling.looksLikeMacro(in.text(in.position));
    if (defined && !adorned) {
      Name name = tag < 0 ? Name.NONE : NameParser.at(in, tag);
      in.position = end;
      return name;
    }
    Name name = NameParser.read(in, true);
    if (in.kind() == Kind.OPEN_PAREN
        && Spelling.isUpperCase(name.word())
        && !SpecifierParser.isIndirection(in, in.position + 1)) {
      in.skip();
    }
    return name;
  }

  private static boolean bodyFollows(Cursor in) {
    int index = in.position;
    while (in.kind(index) != Kind.OPEN_BRACE
        && in.kind(index) != Kind.SEMICOLON
        && in.kind(index) != Kind.END
        && in.kind(index).nesting() >= 0) {
      index = in.after(index);
    }
    return in.kind(index) == Kind.OPEN_BRACE;
  }

  private static List<Declaration> members(Cursor in, String name) {
    int close = in.tokens.partner(in.position);
    String outer = in.className;
    in.className = name;
    List<Declaration> members = new ArrayList<>();
    in.next();
    while (in.position < close) {
      if (in.take(Kind.ACCESS)) {
        in.take(Kind.COLON);
      } else {
        members.add(DeclarationParser.recovering(in, close));
      }
    }
    in.className = outer;
    in.position = close + 1;
    return members;
  }

  static Specifier.Base enumeration(Cursor in) {
    in.next();
    boolean scoped = in.take(Kind.CLASS) || in.take(Kind.STRUCT);
    Attributes.skip(in, "");
    String name = NameParser.startsName(in, in.position) ? NameParser.read(in, true).word() : "";
    if (in.kind() == Kind.COLON && in.ahead(1) != Kind.NUMBER) {
      in.next();
      SpecifierParser.read(in, false);
    }
    if (in.kind() != Kind.OPEN_BRACE) {
      return Specifier.Basic.NUMBER;
    }
    int close = in.tokens.partner(in.position);
    List<Specifier.Enumerator> enumerators = new ArrayList<>();
    in.next();
    while (in.position < close) {
      enumerators.add(enumerator(in, close));
      in.take(Kind.COMMA);
    }
    in.position = close + 1;
    return new Specifier.Enumeration(name, scoped, enumerators);
  }

  /** What an unknown macro stands for has no known value, and nor have those after it. */
  private static Specifier.Enumerator enumerator(Cursor in, int close) {
    int end = in.position;
    while (end < close && in.kind(end) != Kind.COMMA) {
      end = in.after(end);
    }
    Token name = in.next();
    Attributes.skip(in, "");
    Expression value = null;
    if (in.position < end) {
      value =
          in.take(Kind.ASSIGN)
              ? ExpressionParser.tolerantArgument(in, end)
              : new Expression.Opaque(name, name);
    }
    in.position = end;
    return new Specifier.Enumerator(name.text(), value);
  }
}
