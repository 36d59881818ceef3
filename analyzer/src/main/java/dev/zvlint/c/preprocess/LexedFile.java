package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Lexer;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Reusable;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Span;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A file in tokens, with its directives linked, and what has been made of it so far. */
public final class LexedFile {
  private final SourceFile file;
  private final long digest;
  private final String folder;
  private final String onceName;
  private final List<Span> conflicts;
  final List<Token> tokens;

  /** By the index of their first token. */
  private final Map<Integer, Directive> directives = new HashMap<>();

  private final Set<String> comparedVersions = new HashSet<>();

  /** By the index of the token at which they start. */
  private final Map<Integer, Reusable<Macro, Passage>> passages = new ConcurrentHashMap<>();

  private LexedFile(SourceFile file, long digest, Lexer.Lexed lexed) {
    this.file = file;
    this.digest = digest;
    folder = String.valueOf(new File(file.path()).getParent());
    onceName = "#once " + file.path();
    tokens = lexed.tokens();
    conflicts = lexed.conflicts();
  }

  public static LexedFile of(SourceFile file, long digest) {
    LexedFile lexed = new LexedFile(file, digest, Lexer.read(file));
    lexed.findDirectives();
    return lexed;
  }

  public SourceFile file() {
    return file;
  }

  /** Of the bytes that were read. */
  public long digest() {
    return digest;
  }

  /** The opening marker of each unresolved merge conflict. */
  public List<Span> conflicts() {
    return conflicts;
  }

  /** Whether a line starts as only C++ does, which decides how a lone header is read. */
  public boolean looksLikeCpp() {
    for (int i = 0; i + 1 < tokens.size(); i++) {
      Token token = tokens.get(i);
      Kind next = tokens.get(i + 1).kind();
      if (token.has(Token.STARTS_LINE)
          && (token.is("template")
              ? next == Kind.LESS
              : (token.is("namespace") || token.is("class"))
                  && (next == Kind.WORD || next == Kind.OPEN_BRACE))) {
        return true;
      }
    }
    return false;
  }

  String folder() {
    return folder;
  }

  /** The name under which its {@code #pragma once} is kept among the macros. */
  String onceName() {
    return onceName;
  }

  @Nullable Directive directiveAt(int index) {
    return tokens.get(index).kind() == Kind.HASH ? directives.get(index) : null;
  }

  /** Whether an {@code #if} here compares a name such as LIBFOO_VERSION by size. */
  boolean comparesVersion(String name) {
    return comparedVersions.contains(name);
  }

  /** The readings so far of the passage that starts at a token. */
  Reusable<Macro, Passage> passagesAt(int index) {
    Reusable<Macro, Passage> known = passages.get(index);
    if (known == null) {
      Reusable<Macro, Passage> fresh = new Reusable<>();
      known = passages.putIfAbsent(index, fresh);
      return known == null ? fresh : known;
    }
    return known;
  }

  private void findDirectives() {
    Deque<Directive> open = new ArrayDeque<>();
    Set<String> defined = new HashSet<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).kind() == Kind.HASH && tokens.get(i).has(Token.STARTS_LINE)) {
        int end = i + 1;
        while (end < tokens.size() && !tokens.get(end).has(Token.STARTS_LINE)) {
          end++;
        }
        Directive directive = new Directive(tokens.subList(i, end), end);
        directives.put(i, directive);
        link(directive, open);
        if (directive.name.equals("define")) {
          defined.add(directive.subject());
        } else if (directive.name.equals("if") || directive.name.equals("elif")) {
          findComparedVersions(directive.operands);
        }
      }
    }
    if (!open.isEmpty()) {
      throw new Refusal("truncated: the file ends inside an #if");
    }
    comparedVersions.removeAll(defined);
  }

  private static void link(Directive directive, Deque<Directive> open) {
    boolean continues = directive.continuesCondition();
    if (directive.opensCondition()) {
      directive.opening = directive;
      open.push(directive);
    } else if ((continues || directive.name.equals("endif")) && !open.isEmpty()) {
      Directive before = open.pop();
      before.sibling = directive;
      directive.opening = before.opening == null ? before : before.opening;
      if (continues) {
        open.push(directive);
      }
    }
  }

  private void findComparedVersions(List<Token> condition) {
    String name = "";
    for (Token token : condition) {
      if (token.kind() == Kind.WORD || token.kind() == Kind.NUMBER) {
        name = token.text();
      } else if ((token.text().startsWith("<") || token.text().startsWith(">"))
          && isLibraryVersion(name)) {
        comparedVersions.add(name);
      }
    }
  }

  private static boolean isLibraryVersion(String name) {
    return (name.contains("VERSION") || name.contains("Version"))
        && !name.startsWith("_")
        && !name.startsWith("PHP_")
        && !name.startsWith("ZEND_");
  }
}
