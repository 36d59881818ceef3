package dev.zvlint.c.syntax;

import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTFileLocation;
import org.eclipse.cdt.core.dom.ast.IASTImageLocation;
import org.eclipse.cdt.core.dom.ast.IASTMacroExpansionLocation;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTNodeLocation;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorMacroDefinition;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorMacroExpansion;
import org.eclipse.cdt.internal.core.parser.scanner.ILocationResolver;

/** Maps preprocessed text back to what its author wrote. */
public final class Sites {
  /** Starts the prelude's macros whose branches are the author's own decisions. */
  private static final String TEST = "ZVLINT_TEST(";

  /** Where one token was written: in the text itself, or else as the invocation of a macro. */
  private record Origin(
      SourceFile file, int start, int end, @Nullable IASTPreprocessorMacroExpansion macro) {}

  private final ILocationResolver locations;
  private final Map<String, SourceFile> files;
  private final SourceFile main;

  public Sites(ILocationResolver locations, Map<String, SourceFile> files, SourceFile main) {
    this.locations = locations;
    this.files = files;
    this.main = main;
  }

  public Site of(IASTNode node) {
    return between(Syntax.start(node), Syntax.last(node), "");
  }

  public Site ofCall(IASTNode call, String callee) {
    return between(Syntax.start(call), Syntax.last(call), callee);
  }

  public Site at(int offset) {
    return between(offset, offset, "");
  }

  public Span spanAt(int offset) {
    return at(offset).span();
  }

  /** The line that holds an offset, for a message. */
  public String lineAt(int offset) {
    Origin origin = invocation(offset);
    return origin.file().text().line(origin.file().text().lineOf(origin.start())).strip();
  }

  public Site between(int firstOffset, int lastOffset, String callee) {
    Origin first = invocation(firstOffset);
    Origin last = lastOffset == firstOffset ? first : invocation(lastOffset);
    IASTPreprocessorMacroExpansion macro = first.macro();
    if (macro == null) {
      return written(first, last, callee);
    }
    if (first.start() != last.start()) {
      return written(first, last, callee.isEmpty() ? "" : macro.getMacroReference().toString());
    }
    Origin firstArgument = argument(first, firstOffset);
    Origin lastArgument = firstArgument == null ? null : argument(first, lastOffset);
    if (firstArgument != null
        && lastArgument != null
        && isOneArgument(firstArgument, lastArgument)) {
      return written(firstArgument, lastArgument, callee);
    }
    IASTPreprocessorMacroDefinition definition = macro.getMacroDefinition();
    boolean predefined =
        definition == null
            || (Syntax.start(definition) < 0 && !definition.getExpansion().startsWith(TEST));
    return new Site(
        first.file().span(first.start(), first.end()),
        macro.getMacroReference().toString(),
        predefined ? Site.Source.PRELUDE : Site.Source.PROJECT_MACRO);
  }

  /** Whether the text from one token to another stays inside a single argument of a macro. */
  private static boolean isOneArgument(Origin first, Origin last) {
    if (last.start() < first.start()) {
      return false;
    }
    RawScanner words =
        new RawScanner(
            first.file().text().text().substring(first.start(), last.end()).toCharArray(), 0);
    int depth = 0;
    for (char kind; depth >= 0 && (kind = words.next()) != RawScanner.END; ) {
      depth += kind == '(' ? 1 : kind == ')' || (kind == ',' && depth == 0) ? -1 : 0;
    }
    return depth == 0;
  }

  private static Site written(Origin first, Origin last, String spelling) {
    boolean ordered = first.file().path().equals(last.file().path()) && last.end() >= first.end();
    Span span = first.file().span(first.start(), ordered ? last.end() : first.end());
    return new Site(span, spelling, Site.Source.WRITTEN);
  }

  private Origin invocation(int offset) {
    IASTNodeLocation[] found = locations.getLocations(offset, 1);
    IASTFileLocation location = found.length == 0 ? null : found[0].asFileLocation();
    SourceFile file = location == null ? null : files.get(location.getFileName());
    if (location == null || file == null) {
      return new Origin(main, 0, 0, null);
    }
    return new Origin(
        file,
        location.getNodeOffset(),
        location.getNodeOffset() + location.getNodeLength(),
        found[0] instanceof IASTMacroExpansionLocation macro ? macro.getExpansion() : null);
  }

  private @Nullable Origin argument(Origin invocation, int offset) {
    IASTImageLocation image = locations.getImageLocation(offset, 1);
    if (image == null || image.getLocationKind() != IASTImageLocation.ARGUMENT_TO_MACRO_EXPANSION) {
      return null;
    }
    int start = image.getNodeOffset();
    int end = start + image.getNodeLength();
    boolean inside = start > invocation.start() && end <= invocation.end();
    return inside ? new Origin(invocation.file(), start, end, null) : null;
  }
}
