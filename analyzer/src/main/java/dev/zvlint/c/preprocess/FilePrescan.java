package dev.zvlint.c.preprocess;

import dev.zvlint.c.preprocess.MacroTable.Macro;
import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One pass over a file before preprocessing. It finds damage, and the part of the prelude that the
 * file needs, since defining all of it for every file would cost more than parsing a small one.
 */
public final class FilePrescan {
  /** A fallback for these would be written against engine internals, so the prelude's is kept. */
  private static final List<String> PROTECTED_FAMILIES =
      List.of(
          "Z_PARAM_",
          "ZEND_PARSE_PARAMETERS_",
          "ZEND_HASH_",
          "ZEND_ARG_",
          "ZEND_BEGIN_ARG_",
          "ZEND_THIS",
          "RETURN_",
          "RETVAL_");

  private static final int DEEP_NEST = 4;

  private final SourceFile file;
  private final long digest;
  private final Prelude prelude;
  private final char[] text;
  private final Map<String, Macro> needed = new LinkedHashMap<>();
  private final List<MacroText> phrases = new ArrayList<>();
  private final Set<String> comparedVersions = new HashSet<>();
  private final Set<String> pastedParts = new HashSet<>();
  private final List<Span> conflicts = new ArrayList<>();
  private boolean cpp;
  private int depth;
  private int deepest;
  private int nestStart;

  private FilePrescan(SourceFile file, long digest, Prelude prelude) {
    this.digest = digest;
    this.file = file;
    this.prelude = prelude;
    this.text = file.text().text().toCharArray();
  }

  static FilePrescan of(SourceFile file, long digest, Prelude prelude) {
    FilePrescan survey = new FilePrescan(file, digest, prelude);
    survey.read();
    return survey;
  }

  public SourceFile file() {
    return file;
  }

  /** Of the bytes that were read. */
  public long digest() {
    return digest;
  }

  /** The text for the preprocessor: as written, except that unwanted fallbacks are disarmed. */
  public char[] text() {
    return text;
  }

  Iterable<Macro> neededMacros() {
    return needed.values();
  }

  /** Each #define, and each nest of calls deep enough for macros to multiply in. */
  List<MacroText> phrases() {
    return phrases;
  }

  /** Names such as LIBFOO_VERSION that an #if compares by size. */
  Set<String> comparedVersions() {
    return comparedVersions;
  }

  /** The opening marker of each unresolved merge conflict. */
  public List<Span> conflicts() {
    return conflicts;
  }

  /** Whether a line starts as only C++ does, which decides how a lone header is read. */
  public boolean looksLikeCpp() {
    return cpp;
  }

  private void read() {
    RawScanner words = new RawScanner(text, 0);
    boolean lineStart = true;
    int openConditions = 0;
    for (char kind; (kind = words.next()) != RawScanner.END; ) {
      if (kind == '#' && lineStart) {
        openConditions += directive(words);
        continue;
      }
      if (kind == RawScanner.WORD) {
        String word = words.word();
        need(word);
        cpp |= lineStart && words.at(' ') && startsCppDeclaration(word);
      } else if (kind == '<'
          && lineStart
          && file.text().text().startsWith("<<<<<<<", words.start())) {
        keepFirstSide(file.text().lineOf(words.start()));
      }
      followNest(kind, words.start());
      lineStart = kind == RawScanner.LINE_END;
    }
    if (words.endedInComment()) {
      throw new Refusal("truncated: the file ends inside a comment");
    }
    if (openConditions > 0) {
      throw new Refusal("truncated: the file ends inside an #if");
    }
  }

  /** Blanks a conflict's markers and second side, so that files that include this can be read. */
  private void keepFirstSide(int firstLine) {
    SourceText source = file.text();
    boolean firstSide = true;
    int line = firstLine;
    for (; line <= source.lineCount(); line++) {
      String content = source.line(line);
      firstSide &= !content.startsWith("=======") && !content.startsWith("|||||||");
      if (line == firstLine || !firstSide) {
        Arrays.fill(text, source.lineStart(line), source.lineStart(line) + content.length(), ' ');
      }
      if (content.startsWith(">>>>>>>")) {
        break;
      }
    }
    int start = source.lineStart(firstLine);
    conflicts.add(file.span(start, start + source.line(firstLine).length()));
  }

  private void followNest(char kind, int offset) {
    if (kind == '(') {
      deepest = Math.max(deepest, ++depth);
    } else if (depth == 0) {
      nestStart = kind == RawScanner.LINE_END ? nestStart : offset;
    } else if (kind == ')' && --depth == 0) {
      if (deepest >= DEEP_NEST) {
        phrases.add(MacroText.between(text, nestStart, offset));
      }
      deepest = 0;
      nestStart = offset;
    }
  }

  private static boolean isLibraryVersion(String name) {
    return (name.contains("VERSION") || name.contains("Version"))
        && !name.startsWith("_")
        && !name.startsWith("PHP_")
        && !name.startsWith("ZEND_");
  }

  private static boolean startsCppDeclaration(String word) {
    return word.equals("namespace") || word.equals("template") || word.equals("class");
  }

  /** Reads to the end of a directive, and returns by how much it changes the depth of #if. */
  private int directive(RawScanner words) {
    char kind = words.next();
    String name = kind == RawScanner.WORD ? words.word() : "";
    int keyword = words.start();
    boolean condition = name.startsWith("if") || name.startsWith("elif");
    boolean first = true;
    String previous = "";
    while (kind != RawScanner.END && kind != RawScanner.LINE_END) {
      boolean pasted = kind == '#';
      kind = words.next();
      if (kind == RawScanner.WORD) {
        previous = words.word();
        need(previous);
        if (pasted && previous.startsWith("_")) {
          needAll(previous, false);
        }
        if (condition) {
          needInCondition(previous, words.start());
        } else if (first && (name.equals("define") || name.equals("undef"))) {
          definition(name, keyword, previous, words.start());
        }
      } else if (kind == '#' && words.at('#') && previous.endsWith("_")) {
        needAll(previous, true);
      } else if (condition && (kind == '<' || kind == '>') && isLibraryVersion(previous)) {
        comparedVersions.add(previous);
      }
      first = false;
    }
    return name.startsWith("if") ? 1 : name.equals("endif") ? -1 : 0;
  }

  private void definition(String directive, int keyword, String name, int nameOffset) {
    if (isProtected(name)) {
      (directive.equals("define") ? "pragma" : "ident")
          .getChars(0, directive.length(), text, keyword);
    } else if (directive.equals("define")) {
      phrases.add(MacroText.definition(text, nameOffset));
    }
  }

  /** PHP 5 is exempt: its projects redefine these names to imitate the signatures of PHP 7. */
  private boolean isProtected(String name) {
    if (prelude.php().major() == 5) {
      return false;
    }
    if (prelude.macro(name) == null) {
      return prelude.isLaterApiMacro(name);
    }
    for (String family : PROTECTED_FAMILIES) {
      if (name.startsWith(family)) {
        return true;
      }
    }
    return false;
  }

  private void need(String name) {
    Macro macro = prelude.macro(name);
    if (macro != null && needed.putIfAbsent(name, macro) == null) {
      RawScanner body = new RawScanner(macro.body().toCharArray(), 0);
      for (char kind; (kind = body.next()) != RawScanner.END; ) {
        if (kind == RawScanner.WORD && body.at('#')) {
          needAll(body.word(), true);
        } else if (kind == RawScanner.WORD) {
          need(body.word());
        }
      }
    }
  }

  /** Any macro that pasting could make of a prefix or suffix. */
  private void needAll(String part, boolean prefix) {
    if (RawScanner.isUpperCase(part) && pastedParts.add(prefix ? part + '#' : '#' + part)) {
      for (Macro macro : prelude.macros()) {
        if (prefix ? macro.name().startsWith(part) : macro.name().endsWith(part)) {
          need(macro.name());
        }
      }
    }
  }

  /** Constants and unexpanded macros are known to the preprocessor only where #if asks for them. */
  private void needInCondition(String name, int offset) {
    if (prelude.isApiMacro(name)) {
      // Defining the name itself would turn each use into an expansion, so a stand-in is tested.
      Arrays.fill(text, offset, offset + name.length(), '_');
      String standIn = "_".repeat(name.length());
      needed.putIfAbsent(standIn, new Macro(standIn, "", "1"));
    } else if (RawScanner.isUpperCase(name)
        && prelude.scope().find(name) instanceof Symbol.Constant constant) {
      needed.putIfAbsent(name, new Macro(name, "", "(" + constant.value() + ")"));
    }
  }
}
