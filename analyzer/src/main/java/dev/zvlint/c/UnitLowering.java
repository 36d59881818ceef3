package dev.zvlint.c;

import dev.zvlint.c.lower.DeclarationCollector;
import dev.zvlint.c.lower.Declarators;
import dev.zvlint.c.lower.Functions;
import dev.zvlint.c.lower.LoweringState;
import dev.zvlint.c.parse.CParser;
import dev.zvlint.c.parse.CppSupport;
import dev.zvlint.c.parse.FunctionOutline;
import dev.zvlint.c.preprocess.Includes;
import dev.zvlint.c.preprocess.Preprocessor;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.parser.ExtendedScannerInfo;
import org.eclipse.cdt.core.parser.IncludeFileContentProvider;

/** Lowers the declarations of a parsed file. Every function ends up lowered or skipped. */
final class UnitLowering {
  private final Scope scope;
  private final Sites sites;
  private final NavigableSet<Integer> misusedMacros;
  private final @Nullable CppSupport cpp;
  private final DeclarationCollector tables = new DeclarationCollector();
  private final List<Function> functions = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();

  /** The first and last offset of each definition that the parser found. */
  private final TreeMap<Integer, Integer> parsed = new TreeMap<>();

  UnitLowering(Scope scope, Sites sites, NavigableSet<Integer> misusedMacros, boolean cpp) {
    this.misusedMacros = misusedMacros;
    this.scope = scope;
    this.sites = sites;
    this.cpp = cpp ? new CppSupport() : null;
  }

  /** The scope that the prelude's declarations make. */
  static Scope declarationsOf(SourceFile file, PhpVersion php) {
    Preprocessor preprocessor =
        new Preprocessor(
            Includes.content(file.path(), file.text().text().toCharArray()),
            new ExtendedScannerInfo(
                Map.of("PHP_VERSION_ID", Integer.toString(php.id())), new String[0]),
            false,
            IncludeFileContentProvider.getEmptyFilesProvider());
    preprocessor.replay(preprocessor.readAll());
    Scope scope = new Scope(null);
    Sites sites = new Sites(preprocessor.getLocationResolver(), Map.of(file.path(), file), file);
    new UnitLowering(scope, sites, new TreeSet<>(), false)
        .lower(new CParser(preprocessor, scope).read(), List.of());
    return scope;
  }

  void lower(IASTTranslationUnit tree, List<FunctionOutline.Definition> outline) {
    lowerAll(tree.getDeclarations());
    for (FunctionOutline.Definition definition : outline) {
      Map.Entry<Integer, Integer> before = parsed.floorEntry(definition.bodyOffset());
      if (before == null || before.getValue() < definition.bodyOffset()) {
        int offset = definition.name().getOffset();
        Span span = sites.between(offset, definition.name().getEndOffset() - 1, "").span();
        String name = definition.name().getImage();
        skipped.add(
            new Skipped(span, name, "syntax error or unknown macro in or before its declaration"));
      }
    }
  }

  Unit toUnit(
      String path, List<String> includes, List<Skipped> unread, List<Unit.Inactive> inactive) {
    skipped.addAll(unread);
    return new Unit(
        path,
        List.copyOf(functions),
        List.copyOf(skipped),
        tables.declarations(),
        List.copyOf(includes),
        List.copyOf(inactive),
        Optional.empty());
  }

  private void lowerAll(IASTDeclaration[] declarations) {
    for (IASTDeclaration declaration : declarations) {
      if (declaration instanceof IASTFunctionDefinition definition) {
        function(definition);
      } else if (declaration instanceof IASTSimpleDeclaration simple) {
        fileScope(simple);
      }
      if (cpp != null) {
        lowerAll(cpp.enter(declaration));
      }
    }
  }

  private void fileScope(IASTSimpleDeclaration declaration) {
    Site site = sites.at(Syntax.start(declaration));
    try {
      Declarators.declare(new LoweringState("", site, scope, sites, tables), declaration, false);
    } catch (Refusal e) {
      // No code is lost: what the declaration names stays unknown, as if from an unread header.
    }
  }

  private void function(IASTFunctionDefinition definition) {
    parsed.put(Syntax.start(definition), Syntax.last(definition));
    String name = Syntax.nameOf(definition.getDeclarator());
    Site site = sites.of(Syntax.innermost(definition.getDeclarator()).getName());
    try {
      Integer misuse = misusedMacros.ceiling(Syntax.start(definition));
      if (misuse != null && misuse <= Syntax.last(definition)) {
        throw new Refusal(
            "a macro has the wrong number of arguments at line " + sites.spanAt(misuse).line());
      }
      if (cpp != null) {
        cpp.check(definition);
      }
      functions.add(
          Functions.lower(
              new LoweringState(name, site, scope, sites, tables), definition, site.span()));
    } catch (Refusal e) {
      skipped.add(new Skipped(site.span(), name, e.reason()));
    } catch (RuntimeException e) {
      skipped.add(new Skipped(site.span(), name, "internal error in the C front end: " + e));
    }
  }
}
