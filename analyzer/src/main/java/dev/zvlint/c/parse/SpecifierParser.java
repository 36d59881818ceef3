package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import java.util.EnumSet;
import java.util.Set;

/**
 * Reads the start of a declaration. It has room for one type; other words before the declared name
 * are attributes from unread headers.
 */
final class SpecifierParser {
  /** How strongly a word is believed to be the type, least first. */
  private enum Claim {
    NONE,
    MACRO,
    WORD,
    KNOWN,
    KEYWORD
  }

  private final Cursor in;
  private final boolean mayDeclare;
  private final Set<Kind> keywords = EnumSet.noneOf(Kind.class);
  private Specifier.Base base = Specifier.Basic.NONE;
  private Claim claim = Claim.NONE;
  private boolean linkedAsC;
  private String cleanup = "";

  private SpecifierParser(Cursor in, boolean mayDeclare) {
    this.in = in;
    this.mayDeclare = mayDeclare;
  }

  /** Reads a specifier; in a cast no declared name may follow. */
  static Specifier read(Cursor in, boolean mayDeclare) {
    SpecifierParser parser = new SpecifierParser(in, mayDeclare);
    boolean more = true;
    while (more) {
      parser.cleanup = Attributes.skip(in, parser.cleanup);
      more = NameParser.startsName(in, in.position) ? parser.word() : parser.keyword();
    }
    return new Specifier(parser.base, parser.keywords, parser.linkedAsC, parser.cleanup);
  }

  static boolean startsType(Kind kind) {
    return switch (kind) {
      case VOID,
          CHAR,
          LONG,
          UNSIGNED,
          DOUBLE,
          NUMERIC,
          AUTO,
          TYPEOF,
          STRUCT,
          UNION,
          CLASS,
          ENUM,
          CONST,
          MODIFIER,
          TYPENAME ->
          true;
      default -> false;
    };
  }

  static boolean startsSpecifier(Kind kind) {
    return switch (kind) {
      case STATIC, EXTERN, TYPEDEF, VIRTUAL, FRIEND, ATTRIBUTE -> true;
      default -> startsType(kind);
    };
  }

  static boolean isIndirection(Cursor in, int index) {
    Kind kind = in.kind(index);
    return kind == Kind.STAR || (in.cpp && (kind == Kind.AMPERSAND || kind == Kind.AND));
  }

  private boolean keyword() {
    Kind kind = in.kind();
    if (!startsSpecifier(kind)) {
      return false;
    }
    keywords.add(kind);
    switch (kind) {
      case STRUCT, UNION, CLASS -> take(AggregateParser.aggregate(in), Claim.KEYWORD);
      case ENUM -> take(AggregateParser.enumeration(in), Claim.KEYWORD);
      case TYPEOF -> take(typeOf(), Claim.KEYWORD);
      default -> {
        in.next();
        simpleKeyword(kind);
      }
    }
    return true;
  }

  private void simpleKeyword(Kind kind) {
    switch (kind) {
      case VOID -> take(Specifier.Basic.VOID, Claim.KEYWORD);
      case AUTO -> take(Specifier.Basic.AUTO, Claim.KEYWORD);
      case CHAR, LONG, UNSIGNED, DOUBLE, NUMERIC ->
          take(
              keywords.contains(Kind.CHAR) ? Specifier.Basic.CHAR : Specifier.Basic.NUMBER,
              Claim.KEYWORD);
      case EXTERN -> linkedAsC = in.take(Kind.STRING) && in.previous().text().equals("\"C\"");
      default -> {}
    }
  }

  private Specifier.Base typeOf() {
    in.next();
    int end = in.after(in.position);
    in.expect(Kind.OPEN_PAREN);
    Expression operand = ExpressionParser.tolerantArgument(in, end - 1);
    in.position = end;
    if (in.take(Kind.SCOPE)) {
      NameParser.read(in, true);
      return Specifier.Basic.UNKNOWN;
    }
    return new Specifier.TypeOf(operand);
  }

  private void take(Specifier.Base type, Claim strength) {
    if (strength.compareTo(claim) >= 0) {
      base = type;
      claim = strength;
    }
  }

  /** Reads a word that is a type or an attribute; leaves the declared name, and returns false. */
  private boolean word() {
    int start = in.position;
    Name name = NameParser.read(in, true);
    boolean special = name.word().startsWith("operator") && in.kind(in.position - 1) != Kind.WORD;
    if (special || name.word().startsWith("~") || (mayDeclare && isDeclaredName(name))) {
      in.position = start;
      return false;
    }
    if (in.kind() == Kind.OPEN_PAREN && name.isPlain() && isInvokedMacro(name)) {
      in.skip();
      take(Specifier.Basic.UNKNOWN, isIndirection(in, in.position) ? Claim.WORD : Claim.MACRO);
    } else {
      boolean macro = name.isPlain() && Spelling.looksLikeMacro(name.word());
      take(
          new Specifier.Named(name),
          in.isType(name) ? Claim.KNOWN : macro ? Claim.MACRO : Claim.WORD);
    }
    return true;
  }

  private boolean isDeclaredName(Name name) {
    Kind next = in.kind();
    boolean typed = claim.compareTo(Claim.WORD) >= 0;
    if (next == Kind.OPEN_PAREN) {
      boolean nested =
          (isIndirection(in, in.position + 1) || isCallbackName()) && !(typed && in.cpp);
      return isConstructor(name)
          || !(nested || (!typed && in.isType(name)) || isInvokedMacro(name));
    }
    if (next == Kind.SCOPE) {
      return true;
    }
    if (NameParser.startsName(in, in.position)
        || (startsSpecifier(next) && next != Kind.ATTRIBUTE)) {
      return typed && !Spelling.looksLikeMacro(name.word()) && Attributes.trails(in, in.position);
    }
    if (isIndirection(in, in.position) || next == Kind.TILDE) {
      return false;
    }
    if (next == Kind.ATTRIBUTE) {
      return typed;
    }
    return typed || (claim == Claim.MACRO && !in.isType(name));
  }

  /** Whether {@code (FOO_CALL *name)(} or {@code (name)(} follows a type. */
  private boolean isCallbackName() {
    int close = in.tokens.partner(in.position);
    return claim != Claim.KEYWORD
        && claim != Claim.KNOWN
        && in.ahead(1) == Kind.WORD
        && in.ahead(2) == Kind.STAR
        && in.kind(close + 1) == Kind.OPEN_PAREN;
  }

  private boolean isConstructor(Name name) {
    Name owner = name.qualifier();
    boolean callback = isIndirection(in, in.position + 1);
    boolean throughAlias = owner != null && claim == Claim.NONE && in.isType(owner);
    return in.cpp
        && !callback
        && (throughAlias || name.word().equals(owner == null ? in.className : owner.word()));
  }

  /** Whether a name with arguments is a macro that more of the declaration follows. */
  private boolean isInvokedMacro(Name name) {
    int after = in.after(in.position);
    while (in.cpp
        && (in.kind(after) == Kind.CONST
            || in.text(after).equals("override")
            || in.text(after).equals("final"))
        && after < in.tokens.size()) {
      after++;
    }
    if (!name.isPlain()
        || in.meaning(name) != Meaning.UNKNOWN
        || isIndirection(in, in.position + 1)) {
      return false;
    }
    boolean typed = claim.compareTo(Claim.WORD) >= 0;
    if (typed && !Spelling.looksLikeMacro(name.word())) {
      return false;
    }
    if (isIndirection(in, after) || !mayDeclare) {
      return in.kind(in.position - 2) != Kind.OPERATOR;
    }
    boolean more =
        NameParser.startsName(in, after)
            || startsSpecifier(in.kind(after))
            || in.kind(after) == Kind.TILDE;
    return more && !(typed && (in.kind(after) != Kind.WORD || Attributes.trails(in, after)));
  }
}
