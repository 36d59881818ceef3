package dev.zvlint.fix.text;

import dev.zvlint.fix.text.Statement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds the statements among a body's tokens. It knows no types, and expands no macro. */
final class StatementParser {
  private static final Set<String> KEYWORDS =
      Set.of("if", "else", "for", "while", "do", "switch", "case", "default", "goto", "return");
  private static final int DEEPEST = 500;

  private final String source;
  private final Phrase tokens;
  private int at;
  private int depth;
  private boolean lost;

  private StatementParser(String source, Phrase tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  /** Empty if the tokens, from one brace to its partner, are not plain statements. */
  static Optional<Statement> parse(String source, Phrase tokens) {
    StatementParser parser = new StatementParser(source, tokens);
    Statement block = parser.block();
    return parser.lost || parser.at != tokens.size() ? Optional.empty() : Optional.of(block);
  }

  private boolean sees(String token) {
    return at < tokens.size() && tokens.get(at).is(token);
  }

  private Statement made(Kind kind, int start, Phrase head, List<Statement> children) {
    return Statement.of(kind, tokens.part(start, at), head, children);
  }

  private Statement block() {
    int start = at++;
    List<Statement> children = new ArrayList<>();
    while (!sees("}") && !lost) {
      children.add(statement());
    }
    at++;
    return made(Kind.BLOCK, start, tokens.part(start, start), children);
  }

  private Statement statement() {
    lost |= at >= tokens.size() || sees("}") || sees("else") || ++depth > DEEPEST;
    Statement statement = lost ? made(Kind.SIMPLE, at, tokens.part(at, at), List.of()) : next();
    depth--;
    return statement;
  }

  private Statement next() {
    int start = at;
    return switch (tokens.get(at).text()) {
      case "{" -> block();
      case "if" -> conditional();
      case "for", "while" -> headed(Kind.LOOP);
      case "switch" -> headed(Kind.SWITCH);
      case "do" -> {
        at++;
        Statement body = body();
        lost |= !sees("while");
        Phrase condition = condition();
        at += sees(";") ? 1 : 0;
        yield made(Kind.LOOP, start, condition, List.of(body));
      }
      case "case" -> label();
      default -> tokens.get(at).isWord() && tokens.get(at + 1).is(":") ? label() : simple();
    };
  }

  private Statement body() {
    Statement body = statement();
    lost |= body.is(Kind.LABEL);
    return body;
  }

  /** Steps over a keyword and its brackets. */
  private Phrase condition() {
    int open = at + 1;
    lost |= !tokens.get(open).is("(") && !tokens.get(open + 1).is("(");
    // A macro may supply the brackets, as in `if UNEXPECTED(x)`.
    boolean bare = !tokens.get(open).is("(");
    at = tokens.closer(bare ? open + 1 : open) + 1;
    return bare ? tokens.part(open, at) : tokens.part(open + 1, at - 1);
  }

  private Statement headed(Kind kind) {
    int start = at;
    Phrase condition = condition();
    return made(kind, start, condition, List.of(body()));
  }

  private Statement conditional() {
    int start = at;
    Phrase condition = condition();
    List<Statement> arms = new ArrayList<>(List.of(body()));
    if (sees("else")) {
      at++;
      arms.add(body());
    }
    return made(Kind.IF, start, condition, arms);
  }

  private Statement label() {
    int start = at;
    while (at < tokens.size() && !sees(":")) {
      at++;
    }
    at++;
    return made(Kind.LABEL, start, tokens.part(start, at - 1), List.of());
  }

  private Statement simple() {
    int start = at;
    int afterMacro = afterMacro(at);
    if (afterMacro > at && tokens.get(afterMacro).is("{")) {
      return macroBlock(afterMacro);
    }
    if (afterMacro > at && endsWithoutSemicolon(start, afterMacro)) {
      at = afterMacro;
      return made(Kind.SIMPLE, start, tokens.part(start, at), List.of());
    }
    while (at < tokens.size() && !sees(";") && !sees("}")) {
      lost |= at > start && KEYWORDS.contains(tokens.get(at).text());
      at = tokens.closer(at) + 1;
    }
    Phrase head = tokens.part(start, at);
    at += sees(";") ? 1 : 0;
    return made(Kind.SIMPLE, start, head, List.of());
  }

  /** The index after a word and its arguments, if it has any. */
  private int afterMacro(int word) {
    if (!tokens.get(word).isWord() || KEYWORDS.contains(tokens.get(word).text())) {
      return word;
    }
    return tokens.get(word + 1).is("(") ? tokens.closer(word + 1) + 1 : word + 1;
  }

  private boolean endsWithoutSemicolon(int start, int after) {
    Token next = tokens.get(after);
    String name = tokens.get(start).text();
    boolean hasArguments = after > start + 1;
    int lineEnd = source.indexOf('\n', tokens.get(after - 1).end());
    boolean endsLine = lineEnd >= 0 && lineEnd < next.start();
    return KEYWORDS.contains(next.text())
        || ((next.isWord() || next.is("*"))
            && endsLine
            && (hasArguments || name.equals(name.toUpperCase(Locale.ROOT))));
  }

  private Statement macroBlock(int brace) {
    int start = at;
    Phrase head = tokens.part(start, brace);
    at = brace;
    List<Statement> blocks = new ArrayList<>(List.of(block()));
    while (!lost && tokens.get(at).text().endsWith("catch") && tokens.get(afterMacro(at)).is("{")) {
      at = afterMacro(at);
      blocks.add(block());
    }
    if (at < tokens.size() && closesMacro(tokens.get(at).text())) {
      at = afterMacro(at);
      at += sees(";") ? 1 : 0;
    }
    return made(Kind.MACRO_BLOCK, start, head, blocks);
  }

  static boolean closesMacro(String name) {
    String words = "_" + name.toLowerCase(Locale.ROOT) + "_";
    return words.contains("_end_");
  }
}
