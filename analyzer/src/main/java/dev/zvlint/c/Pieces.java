package dev.zvlint.c;

import dev.zvlint.c.lower.FileScope;
import dev.zvlint.c.lower.Harvest;
import dev.zvlint.c.parse.OpenBrackets;
import dev.zvlint.c.preprocess.Passage;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.syntax.TokenList;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lowers the passages of a file. One from a header is lowered once for each meaning of the names
 * that it consults, and then shared by all files. Thread-safe.
 */
final class Pieces {
  /** Readings kept of one passage. */
  private static final int SHARED_READINGS = 32;

  /** What became of a passage where some names had some meanings. */
  private record Reading(
      String key, Bindings.Footprint<Symbol> footprint, FileScope.Nesting after, Piece piece) {}

  /** The part of a unit that one passage yields. */
  record Piece(List<Function> functions, List<Skipped> skipped, Declarations declarations) {}

  /** A header's passage that holds whole declarations has readings; any other has none. */
  private record Shared(OpenBrackets brackets, List<Reading> readings) {}

  private final Map<Passage, Shared> shared = new ConcurrentHashMap<>();

  /** The state of one file. */
  private static final class Progress {
    final Bindings<Symbol> symbols;
    final Scope scope;
    final List<Piece> pieces = new ArrayList<>();
    FileScope.Nesting nesting = FileScope.Nesting.NONE;

    Progress(Bindings<Symbol> symbols, Scope.Language language) {
      this.symbols = symbols;
      scope = Scope.ofFile(symbols, language);
    }
  }

  /** The names that the prelude's declarations make. */
  static Map<String, Symbol> declarationsOf(List<Token> tokens) {
    Progress prelude = new Progress(new Bindings<>(Map.of()), Scope.Language.PRELUDE);
    lowerAlone(prelude, tokens);
    return prelude.symbols.snapshot();
  }

  List<Piece> lower(
      List<Passage> passages, SourceFile main, Map<String, Symbol> prelude, boolean cpp) {
    Progress file =
        new Progress(new Bindings<>(prelude), cpp ? Scope.Language.CPP : Scope.Language.C);
    for (int i = 0; i < passages.size(); i++) {
      Passage passage = passages.get(i);
      Shared known = passage.isShared() ? sharedOf(passage) : null;
      if (known != null && !known.brackets().inDeclaration()) {
        lowerShared(file, passage, known.readings());
        continue;
      }
      // An #include inside a declaration or a function joins what lies around it.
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
      if (i + 1 == passages.size()) {
        brackets.checkEnd(main);
      }
      file.pieces.add(lowerAlone(file, tokens));
    }
    return file.pieces;
  }

  private Shared sharedOf(Passage passage) {
    Shared known = shared.get(passage);
    if (known != null) {
      return known;
    }
    Shared fresh = new Shared(new OpenBrackets(), new ArrayList<>());
    fresh.brackets().read(passage.tokens());
    known = shared.putIfAbsent(passage, fresh);
    return known == null ? fresh : known;
  }

  private static void lowerShared(Progress file, Passage passage, List<Reading> readings) {
    String key = file.scope.isCpp() ? "++" + file.nesting.key() : file.nesting.key();
    synchronized (readings) {
      for (int i = 0; i < readings.size(); i++) {
        Reading reading = readings.get(i);
        if (reading.key().equals(key) && file.symbols.reuse(reading.footprint())) {
          file.nesting = reading.after();
          file.pieces.add(reading.piece());
          return;
        }
      }
      Bindings.Footprint<Symbol> footprint = file.symbols.record();
      Piece piece = lowerAlone(file, passage.tokens());
      file.symbols.stop();
      file.pieces.add(piece);
      if (readings.size() < SHARED_READINGS) {
        readings.add(new Reading(key, footprint, file.nesting, piece));
      }
    }
  }

  private static Piece lowerAlone(Progress file, List<Token> tokens) {
    Harvest harvest = new Harvest();
    file.nesting =
        FileScope.lower(
            TokenList.of(tokens, file.scope.isCpp()), file.scope, file.nesting, harvest);
    return new Piece(harvest.functions(), harvest.skipped(), harvest.declarations());
  }
}
