package dev.zvlint.cli.names;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes out of a hazard the names that only a macro's expansion holds. The source text decides,
 * because many macros declare a variable for the author to use.
 */
public final class WrittenNames {
  /** What ZEND_DECLARE_MODULE_GLOBALS appends to a module's name. */
  private static final String GLOBALS = "_globals.";

  private final Map<String, List<Function>> functionsByFile = new HashMap<>();
  private final Map<String, SourceText> files = new HashMap<>();
  private final IdentityHashMap<Function, FunctionText> texts = new IdentityHashMap<>();
  private final IdentityHashMap<Function, MacroLocals> macroLocals = new IdentityHashMap<>();

  public WrittenNames(Program program) {
    for (Function function : program.functions()) {
      List<Function> inFile = functionsByFile.get(function.span().path());
      if (inFile == null) {
        inFile = new ArrayList<>();
        functionsByFile.put(function.span().path(), inFile);
      }
      inFile.add(function);
    }
  }

  /** The hazard as it is to be worded. A name that cannot be respelt becomes empty. */
  public Hazard respell(Hazard hazard) {
    if (hazard.kind().spansFunctions()) {
      // Its names are those of a field and a struct.
      return hazard;
    }
    Function reported = hazard.witness().function();
    List<Function> entered = new ArrayList<>();
    for (Step step : hazard.steps()) {
      entered.add(step.depth() == 0 ? reported : enclosing(step.site().span(), reported));
    }
    entered.add(reported);

    Span site = hazard.site().span();
    MacroLocals own = macroLocals(reported);
    List<Step> steps = new ArrayList<>();
    for (Step step : hazard.steps()) {
      // A macro's variable labels its value after the macro has ended, too.
      boolean lingers = step.depth() == 0 && own.isNamesake(step.subject(), site);
      Span span = lingers ? site : step.site().span();
      steps.add(respell(step, new Scope(entered.get(steps.size()), span, entered)));
    }
    Scope scope = new Scope(reported, site, entered);
    List<String> companions = new ArrayList<>();
    for (String companion : hazard.companions()) {
      String name = respell(companion, scope);
      if (!name.isEmpty()) {
        companions.add(name);
      }
    }
    List<Assumption> assumptions = new ArrayList<>();
    for (Assumption assumption : hazard.assumptions()) {
      assumptions.add(respell(assumption, reported, entered));
    }
    return new Hazard(
        hazard.kind(),
        hazard.site(),
        respell(hazard.subject(), scope),
        hazard.noun(),
        respell(hazard.holder(), scope),
        steps,
        hazard.witness(),
        companions,
        assumptions,
        hazard.cause(),
        hazard.dormant());
  }

  /** Where a name is shown, and every function on the path, since names travel with values. */
  private record Scope(Function function, Span span, List<Function> entered) {}

  private Assumption respell(Assumption assumption, Function reported, List<Function> entered) {
    Span span = assumption.site().span();
    Function function = enclosing(span, reported);
    List<Function> all = new ArrayList<>(entered);
    all.add(function);
    String subject = respell(assumption.subject(), new Scope(function, span, all));
    return new Assumption(assumption.guess(), subject, assumption.site());
  }

  private Step respell(Step step, Scope scope) {
    boolean holderIsCallee = step.action() == Step.Action.CALLED;
    return new Step(
        step.action(),
        step.site(),
        respell(step.subject(), scope),
        holderIsCallee ? step.holder() : respell(step.holder(), scope),
        step.owned(),
        step.kept(),
        step.outside(),
        step.depth());
  }

  private String respell(String name, Scope scope) {
    StringBuilder spelt = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      int end = Math.max(at + 1, FunctionText.endOfWord(name, at));
      String word = name.substring(at, end);
      boolean field = name.startsWith(".", at - 1) || name.startsWith("->", at - 2);
      if (!field && name.startsWith(GLOBALS, end + 1 - GLOBALS.length())) {
        end = FunctionText.endOfWord(name, end + 1);
        word = global(word, name.substring(at + word.length() + 1, end), scope);
      } else if (!field && isTemporary(word, scope)) {
        String original = macroLocals(scope.function()).original(word, scope.span());
        boolean known = !original.isEmpty() && !isTemporary(original, scope);
        if (!known && !name.startsWith("[", at - 1)) {
          return "";
        }
        word = known ? original : "...";
      }
      spelt.append(word);
      at = end;
    }
    return spelt.toString();
  }

  /** "DEMO_G(cache)" for "demo_globals.cache", if that is how the author writes it. */
  private String global(String struct, String field, Scope scope) {
    if (!text(scope.function()).mentions(struct)) {
      for (Function function : scope.entered()) {
        Optional<String> accessor = text(function).accessorOf(field);
        if (accessor.isPresent()) {
          return accessor.get() + "(" + field + ")";
        }
      }
    }
    return struct + "." + field;
  }

  private boolean isTemporary(String word, Scope scope) {
    if (macroLocals(scope.function()).isNamesake(word, scope.span())) {
      return true;
    }
    for (Function function : scope.entered()) {
      if (macroLocals(function).contains(word) && !text(function).mentions(word)) {
        return !text(scope.function()).mentions(word);
      }
    }
    return false;
  }

  private Function enclosing(Span span, Function otherwise) {
    Function found = otherwise;
    int foundLine = 0;
    for (Function function : functionsByFile.getOrDefault(span.path(), List.of())) {
      int line = function.span().line();
      if (foundLine < line && line <= span.line()) {
        found = function;
        foundLine = line;
      }
    }
    return found;
  }

  private MacroLocals macroLocals(Function function) {
    MacroLocals locals = macroLocals.get(function);
    if (locals == null) {
      locals = new MacroLocals(function);
      macroLocals.put(function, locals);
    }
    return locals;
  }

  private FunctionText text(Function function) {
    return texts.computeIfAbsent(
        function,
        key -> new FunctionText(key, files.computeIfAbsent(key.span().path(), WrittenNames::read)));
  }

  /** A file that has gone since its analysis names nothing, and its findings still stand. */
  private static SourceText read(String path) {
    try {
      return SourceText.read(Path.of(path));
    } catch (UnreadableSource e) {
      return SourceText.of("");
    }
  }
}
