package dev.zvlint.c.syntax;

import java.util.List;
import org.eclipse.cdt.core.parser.IGCCToken;
import org.eclipse.cdt.core.parser.IToken;

/** Classes of tokens, and bracket matching. */
public final class Tokens {
  public static final int NONE = 0;

  private Tokens() {}

  public static int kindAt(List<IToken> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : NONE;
  }

  public static boolean isTypeKeyword(int kind) {
    return switch (kind) {
      case IToken.t_void, IToken.t_char, IToken.t_short, IToken.t_int, IToken.t_long -> true;
      case IToken.t_float, IToken.t_double, IToken.t_signed, IToken.t_unsigned -> true;
      case IToken.t__Bool, IToken.t_bool, IToken.t_wchar_t, IGCCToken.t__int128 -> true;
      default -> false;
    };
  }

  public static boolean isTagKeyword(int kind) {
    return kind == IToken.t_struct
        || kind == IToken.t_union
        || kind == IToken.t_enum
        || kind == IToken.t_class;
  }

  public static boolean isQualifier(int kind) {
    return kind == IToken.t_const || kind == IToken.t_volatile || kind == IToken.t_restrict;
  }

  public static boolean isStorageKeyword(int kind) {
    return switch (kind) {
      case IToken.t_static, IToken.t_extern, IToken.t_inline -> true;
      case IToken.t_typedef, IToken.t_register -> true;
      default -> false;
    };
  }

  /** 1 for an opening bracket of any shape, -1 for a closing one, else 0. */
  public static int nesting(int kind) {
    return switch (kind) {
      case IToken.tLPAREN, IToken.tLBRACE, IToken.tLBRACKET -> 1;
      case IToken.tRPAREN, IToken.tRBRACE, IToken.tRBRACKET -> -1;
      default -> 0;
    };
  }

  /** The index of the bracket that pairs with this one, or of the token at that end of the list. */
  public static int partner(List<IToken> tokens, int bracket) {
    int step = nesting(kindAt(tokens, bracket));
    int depth = step;
    int index = bracket;
    while (depth != 0 && kindAt(tokens, index + step) != NONE) {
      index += step;
      depth += nesting(kindAt(tokens, index));
    }
    return index;
  }
}
