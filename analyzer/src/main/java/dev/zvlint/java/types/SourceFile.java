package dev.zvlint.java.types;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Problem;
import com.github.javaparser.Range;
import com.github.javaparser.TokenRange;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;

/** A parsed file. */
public final class SourceFile {
  private static final int SYNTAX_DEPTH = 1000;

  public final String path;
  public final CompilationUnit tree;

  private SourceFile(String path, CompilationUnit tree) {
    this.path = path;
    this.tree = tree;
  }

  public static SourceFile parse(String path, SourceText text) throws UnreadableSource {
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_21)
            .setAttributeComments(false)
            .setTabSize(1);
    try {
      ParseResult<CompilationUnit> result = new JavaParser(configuration).parse(text.text());
      if (!result.isSuccessful()) {
        throw new UnreadableSource(complaint(result.getProblem(0), text));
      }
      CompilationUnit tree = result.getResult().orElseThrow();
      if (depth(tree) <= SYNTAX_DEPTH) {
        return new SourceFile(path, tree);
      }
    } catch (StackOverflowError e) {
      throw tooDeep();
    } catch (OutOfMemoryError e) {
      throw new UnreadableSource("too large for the memory available");
    }
    throw tooDeep();
  }

  private static UnreadableSource tooDeep() {
    return new UnreadableSource("code nests too deeply to parse");
  }

  private static int depth(Node node) {
    int deepest = 0;
    for (Node child : node.getChildNodes()) {
      deepest = Math.max(deepest, depth(child));
    }
    return deepest + 1;
  }

  private static String complaint(Problem problem, SourceText text) {
    int conflict = text.text().indexOf("\n<<<<<<< ");
    if (conflict >= 0) {
      return "unresolved merge conflict at line " + text.lineOf(conflict + 1);
    }
    String message = problem.getMessage().lines().findFirst().orElse("");
    if (message.contains("<EOF>") && !message.contains("Found \"")) {
      return "the file ends in the middle of its code: it may be truncated";
    }
    int expected = message.indexOf(", expected");
    String place =
        problem
            .getLocation()
            .flatMap(TokenRange::toRange)
            .map(at -> " at line " + at.begin.line)
            .orElse("");
    return "not valid Java"
        + place
        + ": "
        + (expected < 0 ? message : message.substring(0, expected));
  }

  /** Whether the code, and not just a comment or string, names the runtime. */
  public boolean usesApi() {
    return tree.getImports().stream()
            .anyMatch(line -> (line.getNameAsString() + ".").startsWith(RuntimeSignatures.PREFIX))
        || tree.findFirst(Node.class, SourceFile::isRuntimePackage).isPresent();
  }

  private static boolean isRuntimePackage(Node node) {
    return node instanceof NodeWithSimpleName<?> named
        && named.getNameAsString().equals("runtime")
        && RuntimeSignatures.PREFIX.equals(node + ".");
  }

  String packagePrefix() {
    return tree.getPackageDeclaration().map(line -> line.getNameAsString() + ".").orElse("");
  }

  public Span span(Node node) {
    Range range = node.getRange().orElse(Range.range(1, 1, 1, 1));
    return new Span(
        path, range.begin.line, range.begin.column, range.end.line, range.end.column + 1);
  }

  public Site site(Node node) {
    String spelling = node instanceof MethodCallExpr call ? call.getNameAsString() : "";
    return new Site(span(node), spelling, Site.Source.WRITTEN);
  }

  /** The node's last character, such as a closing brace. */
  public Site end(Node node) {
    Span whole = span(node);
    Span last =
        new Span(path, whole.endLine(), whole.endColumn() - 1, whole.endLine(), whole.endColumn());
    return new Site(last, "", Site.Source.WRITTEN);
  }
}
