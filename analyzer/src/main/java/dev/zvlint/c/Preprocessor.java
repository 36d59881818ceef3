package dev.zvlint.c;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.parser.c.GCCScannerExtensionConfiguration;
import org.eclipse.cdt.core.dom.parser.cpp.GPPScannerExtensionConfiguration;
import org.eclipse.cdt.core.model.ITranslationUnit;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.core.parser.IScannerInfo;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.IncludeFileContentProvider;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserLanguage;
import org.eclipse.cdt.internal.core.parser.scanner.AbstractCharArray;
import org.eclipse.cdt.internal.core.parser.scanner.CPreprocessor;

/** CDT's preprocessor, run to the end first so that its tokens can be checked and mended. */
final class Preprocessor extends CPreprocessor {
  private @Nullable IToken replayed;

  Preprocessor(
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

  List<IToken> readAll() {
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

  /** Makes these tokens the parser's input. It asks for the first and follows the links. */
  @SuppressWarnings("nullness:argument") // A null link ends the chain.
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
  public void handleComment(boolean block, int offset, int endOffset, AbstractCharArray input) {
    // Comments are not needed, and recording them costs time.
  }
}
