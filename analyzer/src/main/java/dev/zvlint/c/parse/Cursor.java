package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.syntax.TokenList;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import java.util.HashMap;
import java.util.Map;

/** A position in tokens, with what the text before it has declared. */
final class Cursor {
  final TokenList tokens;
  final boolean cpp;
  int position;

  /** The innermost class whose members are being read. */
  String className = "";

  /** The end of the macro argument being read, where a statement needs no semicolon. */
  int argumentEnd = -1;

  private final Meanings outer;
  private final Map<String, Meaning> declared = new HashMap<>();

  Cursor(TokenList tokens, int position, Meanings outer) {
    this.tokens = tokens;
    this.position = position;
    this.outer = outer;
    cpp = tokens.isCpp();
  }

  Kind kind() {
    return tokens.kind(position);
  }

  Kind kind(int index) {
    return tokens.kind(index);
  }

  Kind ahead(int distance) {
    return tokens.kind(position + distance);
  }

  Token token() {
    return tokens.token(position);
  }

  String text(int index) {
    return tokens.token(index).text();
  }

  Token previous() {
    return tokens.token(position - 1);
  }

  Token next() {
    if (position >= tokens.size()) {
      throw error();
    }
    return tokens.token(position++);
  }

  boolean take(Kind kind) {
    boolean there = kind() == kind;
    position += there ? 1 : 0;
    return there;
  }

  Token expect(Kind kind) {
    if (kind == Kind.SEMICOLON && position == argumentEnd) {
      return previous();
    }
    if (kind() != kind) {
      throw error();
    }
    return next();
  }

  /** The index after the token at an index, or after all that it opens. */
  int after(int index) {
    return (kind(index).nesting() > 0 ? tokens.partner(index) : index) + 1;
  }

  void skip() {
    position = after(position);
  }

  /** Whether the token at an index is the first that the author wrote on its line. */
  boolean startsLine(int index) {
    return tokens.token(index).line() != tokens.token(index - 1).line();
  }

  Refusal error() {
    return Sites.unparsed(token());
  }

  /** What a name stands for, with functions among the values. */
  Meaning meaning(Name name) {
    Meaning meaning = exactMeaning(name);
    return meaning == Meaning.FUNCTION ? Meaning.VALUE : meaning;
  }

  Meaning exactMeaning(Name name) {
    Meaning local = name.qualifier() == null ? declared.get(name.word()) : null;
    Meaning meaning = local != null ? local : outer.of(name);
    return meaning == Meaning.UNKNOWN && name.word().endsWith("_t") ? Meaning.TYPE : meaning;
  }

  Meaning meaningAt(int index) {
    return meaning(Name.of(text(index)));
  }

  boolean isType(Name name) {
    Meaning meaning = meaning(name);
    return meaning == Meaning.TYPE || meaning == Meaning.TYPE_TEMPLATE;
  }

  /** Takes note of a declaration in a function, which is lowered only after all of it is read. */
  void declare(Declaration.Simple declaration) {
    Specifier specifier = declaration.specifier();
    if (specifier.base() instanceof Specifier.Named named
        && named.name().isPlain()
        && meaning(named.name()) == Meaning.UNKNOWN) {
      declared.put(named.name().word(), Meaning.TYPE);
    } else if (cpp && specifier.base() instanceof Specifier.Aggregate aggregate) {
      declared.put(aggregate.name().word(), Meaning.TYPE);
    }
    for (Declarator declarator : declaration.declarators()) {
      declared.put(
          declarator.name().word(), specifier.has(Kind.TYPEDEF) ? Meaning.TYPE : Meaning.VALUE);
    }
  }
}
