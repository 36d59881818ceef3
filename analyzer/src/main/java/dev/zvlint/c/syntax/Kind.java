package dev.zvlint.c.syntax;

/** The kinds of token. Keywords are words until the parser, which knows the language, sees them. */
public enum Kind {
  END,
  WORD,
  NUMBER,
  CHARACTER,
  STRING,
  OTHER,
  OPEN_PAREN,
  CLOSE_PAREN,
  OPEN_BRACE,
  CLOSE_BRACE,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  SEMICOLON,
  COMMA,
  COLON,
  SCOPE,
  QUESTION,
  DOT,
  ARROW,
  ELLIPSIS,
  HASH,
  PASTE,
  /** {@code .*} and {@code ->*}. */
  MEMBER_POINTER,
  PLUS,
  MINUS,
  STAR,
  SLASH,
  PERCENT,
  AMPERSAND,
  BAR,
  CARET,
  TILDE,
  NOT,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  AND,
  OR,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  EQUAL,
  NOT_EQUAL,
  INCREMENT,
  DECREMENT,
  ASSIGN,
  /** {@code +=} and its kin. */
  UPDATE,

  VOID,
  CHAR,
  LONG,
  UNSIGNED,
  DOUBLE,
  /** Any other keyword that makes a number type. */
  NUMERIC,
  AUTO,
  TYPEOF,
  STRUCT,
  UNION,
  CLASS,
  ENUM,
  CONST,
  STATIC,
  EXTERN,
  TYPEDEF,
  VIRTUAL,
  FRIEND,
  /** A qualifier or specifier that changes nothing here, such as {@code volatile}. */
  MODIFIER,
  /** A keyword whose bracketed operand changes nothing here, or names a cleanup function. */
  ATTRIBUTE,
  ASM,
  IF,
  ELSE,
  SWITCH,
  CASE,
  DEFAULT,
  WHILE,
  DO,
  FOR,
  BREAK,
  CONTINUE,
  GOTO,
  RETURN,
  SIZEOF,
  /**
   * An operator such as {@code alignof}, whose operand is not run and whose value is not needed.
   */
  QUERY,
  NAMESPACE,
  USING,
  TEMPLATE,
  TYPENAME,
  OPERATOR,
  ACCESS,
  NEW,
  DELETE,
  THIS,
  NULLPTR,
  CAST,
  DYNAMIC_CAST,
  TRY,
  CATCH,
  THROW,
  NOEXCEPT;

  /** 1 for an opening bracket of any shape, -1 for a closing one, else 0. */
  public int nesting() {
    return switch (this) {
      case OPEN_PAREN, OPEN_BRACE, OPEN_BRACKET -> 1;
      case CLOSE_PAREN, CLOSE_BRACE, CLOSE_BRACKET -> -1;
      default -> 0;
    };
  }
}
