package dev.zvlint.c.preprocess;

import dev.zvlint.c.preprocess.MacroTable.Macro;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
public final class Includes extends InternalFileContentProvider
    implements IIncludeFileResolutionHeuristics {
  /** The version of a library whose header is not read: code for its latest release is kept. */
  private static final String NEWEST = "0x7fffffff";

  private final Headers headers;
  private final Prelude prelude;
  private final Consumer<FileDependency> inputs;
  private final Map<String, SourceFile> files = new LinkedHashMap<>();
  private final Set<String> defined = new HashSet<>();
  private final List<FilePrescan> open = new ArrayList<>();
  private final ExpansionBound expansions = new ExpansionBound();
  private @MonotonicNonNull Preprocessor preprocessor;
  private final List<Skipped> conflicts = new ArrayList<>();
  private int served;

  public Includes(Headers headers, Prelude prelude, Consumer<FileDependency> inputs) {
    this.inputs = inputs;
    this.headers = headers;
    this.prelude = prelude;
  }

  /** Starts on the main file. The user's and the build's macros win over the prelude's. */
  public void begin(Preprocessor started, FilePrescan main, Set<String> predefined) {
    preprocessor = started;
    defined.addAll(predefined);
    enter(started, main);
  }

  public List<Skipped> conflicts() {
    return conflicts;
  }

  /** The files read, by path, the main one first. */
  public Map<String, SourceFile> files() {
    return files;
  }

  @Override
  public @Nullable InternalFileContent getContentForInclusion(
      String path, IMacroDictionary macros) {
    if (path.equals(Prelude.DECLARATIONS_PATH)) {
      return content(path, prelude.declarations().text().text().toCharArray());
    }
    FilePrescan header = at(path);
    Preprocessor running = preprocessor;
    if (header == null || running == null) {
      return null;
    }
    if (++served > Limits.INCLUDES_PER_FILE) {
      throw new Refusal("more than the limit of " + Limits.INCLUDES_PER_FILE + " #include lines");
    }
    String resolved = header.file().path();
    String includer = running.currentFile();
    while (open.size() > 1 && !open.get(open.size() - 1).file().path().equals(includer)) {
      open.remove(open.size() - 1);
    }
    // A file may include itself once, as templates written with the preprocessor do.
    boolean cycle = timesOpen(resolved) > (resolved.equals(includer) ? 1 : 0);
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
    return at(path) != null;
  }

  @Override
  public @Nullable String findInclusion(String included, String currentFile) {
    inputs.accept(
        new FileDependency(FileDependency.Kind.SUFFIX, included, headers.digestOfSuffix(included)));
    return headers.withSuffix(included);
  }

  public static InternalFileContent content(String path, char[] text) {
    return (InternalFileContent) FileContent.create(path, text);
  }

  private @Nullable FilePrescan at(String path) {
    FilePrescan header = headers.at(path);
    inputs.accept(
        new FileDependency(FileDependency.Kind.HEADER, path, header == null ? 0 : header.digest()));
    return header;
  }

  private int timesOpen(String path) {
    int times = 0;
    for (FilePrescan survey : open) {
      times += survey.file().path().equals(path) ? 1 : 0;
    }
    return times;
  }

  private void enter(Preprocessor running, FilePrescan survey) {
    open.add(survey);
    if (files.putIfAbsent(survey.file().path(), survey.file()) == null) {
      for (Span conflict : survey.conflicts()) {
        conflicts.add(
            new Skipped(conflict, "", "unresolved merge conflict: only its first side was read"));
      }
      expansions.add(survey, open);
      for (String version : survey.comparedVersions()) {
        if (!expansions.isDefined(version) && defined.add(version)) {
          running.addMacroDefinition(version.toCharArray(), NEWEST.toCharArray());
        }
      }
      for (Macro macro : survey.neededMacros()) {
        if (defined.add(macro.name())) {
          running.addMacroDefinition(
              (macro.name() + macro.parameters()).toCharArray(), macro.body().toCharArray());
        }
      }
    }
  }
}
