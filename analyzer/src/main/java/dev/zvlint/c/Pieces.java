package dev.zvlint.c;

import dev.zvlint.c.lower.FileScope;
import dev.zvlint.c.lower.Harvest;
import dev.zvlint.c.parse.OpenBrackets;
import dev.zvlint.c.preprocess.LexedFile;
import dev.zvlint.c.preprocess.Passage;
import dev.zvlint.c.preprocess.Preamble;
import dev.zvlint.c.preprocess.Preprocessor;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Reusable;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.syntax.TokenList;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers the passages of a file. One from a header is lowered once for each meaning of the names
 * that it consults, and then shared by all files. Thread-safe.
 */
final class Pieces {
  /** What became of a passage. */
  private record Reading(Unit.Part part, FileScope.Nesting after) {}

  /** A header's passage that holds whole declarations has readings; any other has none. */
  private record Shared(OpenBrackets brackets, Reusable<Symbol, Reading> readings) {}

  /**
   * What became of a preamble.
   *
   * @param unfinished the passages of a declaration that goes on after it
   */
  private record Start(
      Map<String, Symbol> symbols,
      FileScope.Nesting nesting,
      List<Unit.Part> parts,
      List<Passage> unfinished) {}

  private final Map<Passage, Shared> shared = new ConcurrentHashMap<>();
  private final Map<Preamble, Start> starts = Collections.synchronizedMap(new WeakHashMap<>());

  private final Predicate<String> library;

  Pieces(Predicate<String> library) {
    this.library = library;
  }

  /** The state of one file. */
  private static final class Progress {
    final Bindings<Symbol> symbols;
    final Scope scope;
    final List<Unit.Part> parts;
    final Predicate<String> library;
    FileScope.Nesting nesting;

    Progress(Start start, Scope.Language language, Predicate<String> library) {
      this.library = library;
      symbols = new Bindings<>(start.symbols());
      scope = Scope.ofFile(symbols, language);
      parts = new ArrayList<>(start.parts());
      nesting = start.nesting();
    }
  }

  /** The names that the prelude's declarations make. */
  static Map<String, Symbol> declarationsOf(List<Token> tokens) {
    Progress prelude = new Progress(bare(Map.of()), Scope.Language.PRELUDE, path -> false);
    lowerAlone(prelude, tokens, false);
    return prelude.symbols.snapshot();
  }

  private static Start bare(Map<String, Symbol> symbols) {
    return new Start(symbols, FileScope.Nesting.NONE, List.of(), List.of());
  }

  List<Unit.Part> lower(
      Preprocessor.Output text,
      SourceFile main,
      Map<String, Symbol> prelude,
      Scope.Language language) {
    Preamble preamble = text.preamble();
    Start start = preamble == null ? bare(prelude) : startOf(preamble, prelude, language);
    Progress file = new Progress(start, language, library);
    List<Passage> passages = new ArrayList<>(start.unfinished());
    passages.addAll(text.rest().passages());
    lowerAll(file, passages, main);
    file.parts.add(account(text.rest(), List.of(), false));
    return file.parts;
  }

  /** Whether a header opens a namespace, so that its includer is C++ whatever its name says. */
  boolean isCpp(Passage passage) {
    return !passage.tokens().isEmpty() && sharedOf(passage).brackets().sawNamespace();
  }

  private Start startOf(Preamble preamble, Map<String, Symbol> prelude, Scope.Language language) {
    synchronized (preamble) {
      Start start = starts.get(preamble);
      if (start == null) {
        Progress file = new Progress(bare(prelude), language, library);
        List<Passage> unfinished = lowerAll(file, preamble.reading().passages(), null);
        // Parts without code become one, so that thousands of headers do not make thousands.
        List<Unit.Part> parts = new ArrayList<>();
        List<Declarations> declarations = new ArrayList<>();
        for (Unit.Part part : file.parts) {
          if (part.functions().isEmpty() && part.skipped().isEmpty()) {
            declarations.add(part.declarations());
          } else {
            parts.add(part);
          }
        }
        parts.add(0, account(preamble.reading(), declarations, true));
        start = new Start(file.symbols.snapshot(), file.nesting, parts, unfinished);
        starts.put(preamble, start);
      }
      return start;
    }
  }

  /** The part that says which headers were read, and what was left out. */
  private static Unit.Part account(
      Preprocessor.Reading reading, List<Declarations> declarations, boolean shared) {
    List<String> includes = new ArrayList<>();
    List<Skipped> conflicts = new ArrayList<>();
    for (LexedFile header : reading.headers()) {
      includes.add(header.file().path());
      for (Span conflict : header.conflicts()) {
        conflicts.add(
            new Skipped(conflict, "", "unresolved merge conflict: only its first side was read"));
      }
    }
    return new Unit.Part(
        List.of(),
        conflicts,
        Declarations.joined(declarations),
        includes,
        reading.inactive(),
        shared);
  }

  /** Lowers to the end of a file; without one, returns the passages that wait for more text. */
  private List<Passage> lowerAll(Progress file, List<Passage> passages, @Nullable SourceFile main) {
    for (int i = 0; i < passages.size(); i++) {
      Passage passage = passages.get(i);
      Shared known = passage.isShared() ? sharedOf(passage) : null;
      if (known != null && !known.brackets().inDeclaration()) {
        lowerShared(file, passage, known.readings());
        continue;
      }
      // An #include inside a declaration or a function joins what lies around it.
      int first = i;
      OpenBrackets brackets = new OpenBrackets();
      List<Token> tokens = passage.tokens();
      brackets.read(tokens);
      if (brackets.inDeclaration()) {
        tokens = new ArrayList<>(tokens);
      }
      while (brackets.inDeclaration() && i + 1 < passages.size()) {
        tokens.addAll(passages.get(++i).tokens());
        brackets.read(passages.get(i).tokens());
      }
      if (main == null && brackets.inDeclaration()) {
        return passages.subList(first, passages.size());
      }
      if (main != null && i + 1 == passages.size()) {
        brackets.checkEnd(main);
      }
      file.parts.add(lowerAlone(file, tokens, main == null));
    }
    return List.of();
  }

  private Shared sharedOf(Passage passage) {
    Shared known = shared.get(passage);
    if (known != null) {
      return known;
    }
    Shared fresh = new Shared(new OpenBrackets(), new Reusable<>());
    fresh.brackets().read(passage.tokens());
    known = shared.putIfAbsent(passage, fresh);
    return known == null ? fresh : known;
  }

  private static void lowerShared(
      Progress file, Passage passage, Reusable<Symbol, Reading> readings) {
    Reading reading =
        readings.read(
            file.symbols,
            file.scope.isCpp() ? "++" + file.nesting.key() : file.nesting.key(),
            () -> new Reading(lowerAlone(file, passage.tokens(), true), file.nesting));
    file.nesting = reading.after();
    file.parts.add(reading.part());
  }

  private static Unit.Part lowerAlone(Progress file, List<Token> tokens, boolean shared) {
    Harvest harvest = new Harvest(file.library);
    file.nesting =
        FileScope.lower(
            TokenList.of(tokens, file.scope.isCpp()), file.scope, file.nesting, harvest);
    return new Unit.Part(
        harvest.functions(),
        harvest.skipped(),
        harvest.declarations(),
        List.of(),
        List.of(),
        shared);
  }
}
