package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTProblem;
import org.eclipse.cdt.core.dom.parser.c.GCCScannerExtensionConfiguration;
import org.eclipse.cdt.core.dom.parser.cpp.GPPScannerExtensionConfiguration;
import org.eclipse.cdt.core.model.ITranslationUnit;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.core.parser.IProblem;
import org.eclipse.cdt.core.parser.IScannerInfo;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.IncludeFileContentProvider;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserLanguage;
import org.eclipse.cdt.internal.core.parser.scanner.AbstractCharArray;
import org.eclipse.cdt.internal.core.parser.scanner.CPreprocessor;

/** CDT's preprocessor, run to the end first so that its tokens can be checked and mended. */
public final class Preprocessor extends CPreprocessor {
  private @Nullable IToken replayed;

  public Preprocessor(
      FileContent content, IScannerInfo info, boolean cpp, IncludeFileContentProvider includes) {
    super(
        content,
        info,
        cpp ? ParserLanguage.CPP : ParserLanguage.C,
        new NullLogService(),
        cpp
            ? GPPScannerExtensionConfiguration.getInstance()
            : GCCScannerExtensionConfiguration.getInstance(),
        includes);
  }

  String currentFile() {
    return getCurrentFilename();
  }

  public List<IToken> readAll() {
    setComputeImageLocations(true);
    List<IToken> tokens = new ArrayList<>();
    try {
      while (tokens.size() <= Limits.TOKENS_PER_FILE) {
        tokens.add(super.nextToken());
      }
    } catch (EndOfFileException end) {
      return tokens;
    }
    throw new Refusal(
        "more than the limit of " + Limits.TOKENS_PER_FILE + " tokens after macro expansion");
  }

  /** The offsets of the macros that were given too many or too few arguments. */
  public NavigableSet<Integer> misusedMacros() {
    NavigableSet<Integer> offsets = new TreeSet<>();
    for (IASTProblem problem : getLocationResolver().getScannerProblems()) {
      offsets.add(Syntax.start(problem));
    }
    return offsets;
  }

  /** Makes these tokens the parser's input. It asks for the first and follows the links. */
  @SuppressWarnings("nullness:argument")
  public // A null link ends the chain.
  void replay(List<IToken> tokens) {
    IToken next = null;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      tokens.get(i).setNext(next);
      next = tokens.get(i);
    }
    replayed = next;
  }

  @Override
  public IToken nextToken() throws EndOfFileException {
    IToken first = replayed;
    if (first == null) {
      throw new EndOfFileException(0);
    }
    replayed = null;
    return first;
  }

  /** The parser asks for these two, which CDT reads from content that it has let go by now. */
  @Override
  @SuppressWarnings("nullness:override.return") // Outside an Eclipse workspace it is always null.
  public @Nullable ITranslationUnit getTranslationUnit() {
    return null;
  }

  @Override
  public boolean isSource() {
    return true;
  }

  @Override
  public void handleProblem(int id, char[] argument, int offset, int endOffset) {
    if (id == IProblem.PREPROCESSOR_MISSING_RPAREN_PARMLIST && argument != null) {
      throw new Refusal("truncated: the '(' after " + new String(argument) + " is never closed");
    }
    if (id == IProblem.PREPROCESSOR_MACRO_USAGE_ERROR) {
      super.handleProblem(id, argument, offset, endOffset);
    }
  }

  @Override
  public void handleComment(boolean block, int offset, int endOffset, AbstractCharArray input) {
    // Comments are not needed, and recording them costs time.
  }
}
