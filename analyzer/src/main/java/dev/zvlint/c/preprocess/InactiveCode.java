package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorElifStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorElseStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorEndifStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfdefStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorIfndefStatement;
import org.eclipse.cdt.core.dom.ast.IASTPreprocessorStatement;

/** Lists the lines of a file that #if left out. */
public final class InactiveCode {
  private final SourceFile file;
  private final Sites sites;
  private final List<Unit.Inactive> found = new ArrayList<>();

  /** The opening directive of each #if that is open. */
  private final List<String> open = new ArrayList<>();

  /** The depth of the branch being left out; 0 in active code. */
  private int skippedDepth;

  private int firstLine;
  private String condition = "";

  private InactiveCode(SourceFile file, Sites sites) {
    this.sites = sites;
    this.file = file;
  }

  public static List<Unit.Inactive> in(
      SourceFile file, Sites sites, IASTPreprocessorStatement[] directives) {
    InactiveCode code = new InactiveCode(file, sites);
    for (IASTPreprocessorStatement directive : directives) {
      code.read(directive);
    }
    return code.found;
  }

  private void read(IASTPreprocessorStatement directive) {
    if (directive instanceof IASTPreprocessorIfStatement branch) {
      branch(directive, true, branch.taken());
    } else if (directive instanceof IASTPreprocessorIfdefStatement branch) {
      branch(directive, true, branch.taken());
    } else if (directive instanceof IASTPreprocessorIfndefStatement branch) {
      branch(directive, true, branch.taken());
    } else if (directive instanceof IASTPreprocessorElifStatement branch) {
      branch(directive, false, branch.taken());
    } else if (directive instanceof IASTPreprocessorElseStatement branch) {
      branch(directive, false, branch.taken());
    } else if (directive instanceof IASTPreprocessorEndifStatement
        && branch(directive, false, true)) {
      open.remove(open.size() - 1);
    }
  }

  /** Returns whether the directive is the file's own and belongs to an open #if. */
  private boolean branch(IASTPreprocessorStatement directive, boolean opens, boolean taken) {
    Span place = sites.of(directive).span();
    if (!file.path().equals(place.path())) {
      return false;
    }
    SourceText text = file.text();
    int line = place.line();
    String written = text.line(line).strip();
    if (opens) {
      open.add(written);
    } else if (open.isEmpty()) {
      return false;
    } else if (skippedDepth == open.size()) {
      skippedDepth = 0;
      if (firstLine < line) {
        Span span = new Span(file.path(), firstLine, 1, line - 1, text.line(line - 1).length() + 1);
        found.add(new Unit.Inactive(span, condition));
      }
    }
    if (!taken && skippedDepth == 0) {
      skippedDepth = open.size();
      firstLine = place.endLine() + 1;
      boolean otherwise = directive instanceof IASTPreprocessorElseStatement;
      condition = otherwise ? "#else of " + open.get(open.size() - 1) : written;
    }
    return true;
  }
}
