package dev.zvlint.c.syntax;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The keywords of C and C++, with GCC's and Microsoft's. */
final class Keywords {
  static final Map<String, Kind> C = new HashMap<>();
  static final Map<String, Kind> CPP = new HashMap<>();

  static {
    add(
        C,
        Kind.VOID,
        Kind.CHAR,
        Kind.LONG,
        Kind.UNSIGNED,
        Kind.DOUBLE,
        Kind.STRUCT,
        Kind.UNION,
        Kind.ENUM,
        Kind.CONST,
        Kind.STATIC,
        Kind.EXTERN,
        Kind.TYPEDEF,
        Kind.IF,
        Kind.ELSE,
        Kind.SWITCH,
        Kind.CASE,
        Kind.DEFAULT,
        Kind.WHILE,
        Kind.DO,
        Kind.FOR,
        Kind.BREAK,
        Kind.CONTINUE,
        Kind.GOTO,
        Kind.RETURN,
        Kind.SIZEOF);
    add(
        C,
        Kind.NUMERIC,
        "int short signed float _Bool _Complex __complex__ __int128 __int64 __signed __signed__");
    add(C, Kind.AUTO, "__auto_type");
    add(C, Kind.TYPEOF, "typeof __typeof __typeof__");
    add(C, Kind.CONST, "__const __const__");
    add(
        C,
        Kind.MODIFIER,
        "auto register volatile __volatile __volatile__ restrict __restrict __restrict__ inline __inline __inline__ __forceinline __extension__ __cdecl __stdcall __fastcall");
    add(C, Kind.ATTRIBUTE, "__attribute__ __attribute __declspec _Alignas __pragma");
    add(C, Kind.ASM, "asm __asm __asm__");
    add(
        C,
        Kind.QUERY,
        "_Alignof __alignof __alignof__ __builtin_types_compatible_p __builtin_offsetof");
    CPP.putAll(C);
    CPP.remove("restrict");
    add(
        CPP,
        Kind.AUTO,
        Kind.CLASS,
        Kind.VIRTUAL,
        Kind.FRIEND,
        Kind.NAMESPACE,
        Kind.USING,
        Kind.TEMPLATE,
        Kind.TYPENAME,
        Kind.OPERATOR,
        Kind.NEW,
        Kind.DELETE,
        Kind.THIS,
        Kind.NULLPTR,
        Kind.DYNAMIC_CAST,
        Kind.TRY,
        Kind.CATCH,
        Kind.THROW,
        Kind.NOEXCEPT,
        Kind.AND,
        Kind.OR,
        Kind.NOT);
    add(CPP, Kind.NUMERIC, "wchar_t char8_t char16_t char32_t");
    add(CPP, Kind.TYPEOF, "decltype");
    add(CPP, Kind.CONST, "constexpr");
    add(CPP, Kind.MODIFIER, "explicit mutable thread_local consteval constinit");
    add(CPP, Kind.ATTRIBUTE, "alignas");
    add(CPP, Kind.QUERY, "alignof typeid");
    add(CPP, Kind.ACCESS, "public protected private");
    add(CPP, Kind.CAST, "static_cast reinterpret_cast const_cast");
  }

  private Keywords() {}

  /** Adds keywords that are spelled as their kinds are named. */
  private static void add(Map<String, Kind> keywords, Kind... kinds) {
    for (Kind kind : kinds) {
      keywords.put(kind.name().toLowerCase(Locale.ROOT), kind);
    }
  }

  private static void add(Map<String, Kind> keywords, Kind kind, String words) {
    for (String word : words.split(" ", -1)) {
      keywords.put(word, kind);
    }
  }
}
