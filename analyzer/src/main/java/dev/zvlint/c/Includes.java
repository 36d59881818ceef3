package dev.zvlint.c;

import dev.zvlint.c.MacroTable.Macro;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.index.IIndexFileLocation;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.internal.core.dom.IIncludeFileResolutionHeuristics;
import org.eclipse.cdt.internal.core.parser.IMacroDictionary;
import org.eclipse.cdt.internal.core.parser.scanner.InternalFileContent;
import org.eclipse.cdt.internal.core.parser.scanner.InternalFileContentProvider;

/** Serves the headers of one file to the preprocessor, each after the macros that it needs. */
// CDT is not annotated; null is how it is told that a header does not exist.
@SuppressWarnings("nullness:override.return")
final class Includes extends InternalFileContentProvider
    implements IIncludeFileResolutionHeuristics {
  private final Headers headers;
  private final Prelude prelude;
  private final Map<String, SourceFile> files = new LinkedHashMap<>();
  private final Set<String> defined = new HashSet<>();
  private final List<String> open = new ArrayList<>();
  private @MonotonicNonNull Preprocessor preprocessor;
  private int served;

  Includes(Headers headers, Prelude prelude) {
    this.headers = headers;
    this.prelude = prelude;
  }

  /** Starts on the main file. The user's and the build's macros win over the prelude's. */
  void begin(Preprocessor started, Survey main, Set<String> predefined) {
    preprocessor = started;
    defined.addAll(predefined);
    enter(started, main);
  }

  /** The files read, by path, the main one first. */
  Map<String, SourceFile> files() {
    return files;
  }

  @Override
  public @Nullable InternalFileContent getContentForInclusion(
      String path, IMacroDictionary macros) {
    if (path.equals(Prelude.DECLARATIONS_PATH)) {
      return content(path, prelude.declarations().text().text().toCharArray());
    }
    Survey header = headers.at(path);
    Preprocessor running = preprocessor;
    if (header == null || running == null) {
      return null;
    }
    if (++served > Limits.INCLUDES_PER_FILE) {
      throw new Refusal("more than the limit of " + Limits.INCLUDES_PER_FILE + " #include lines");
    }
    String resolved = header.file().path();
    open.subList(Math.max(1, open.lastIndexOf(running.currentFile()) + 1), open.size()).clear();
    boolean cycle = open.contains(resolved);
    if (cycle || isIncludedWithPragmaOnceSemantics(resolved) != null) {
      return new InternalFileContent(resolved, InternalFileContent.InclusionKind.SKIP_FILE);
    }
    enter(running, header);
    return content(resolved, header.text());
  }

  @Override
  public @Nullable InternalFileContent getContentForInclusion(
      IIndexFileLocation location, String path) {
    return null;
  }

  @Override
  public boolean getInclusionExists(String path) {
    return headers.at(path) != null;
  }

  @Override
  public @Nullable String findInclusion(String included, String currentFile) {
    return headers.withSuffix(included);
  }

  static InternalFileContent content(String path, char[] text) {
    return (InternalFileContent) FileContent.create(path, text);
  }

  private void enter(Preprocessor running, Survey survey) {
    open.add(survey.file().path());
    if (files.putIfAbsent(survey.file().path(), survey.file()) == null) {
      for (Macro macro : survey.neededMacros()) {
        if (defined.add(macro.name())) {
          running.addMacroDefinition(
              (macro.name() + macro.parameters()).toCharArray(), macro.body().toCharArray());
        }
      }
    }
  }
}
