package dev.zvlint.cli.advice;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Request;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a project does with a name. Its text is asked before its code, which is slower to load. */
final class Uses {
  private final Request request;
  private final Program program;
  private final Map<String, Function> functions = new HashMap<>();
  private final Map<Path, String> texts = new HashMap<>();

  Uses(Request request, Program program) {
    this.request = request;
    this.program = program;
    for (Function function : program.functions()) {
      functions.putIfAbsent(function.name(), function);
    }
  }

  Set<String> functionNames() {
    return functions.keySet();
  }

  /** Code that #if left out counts, and so does a name that a macro pastes together. */
  boolean mentions(String name) {
    if (functions.containsKey(name)) {
      return true;
    }
    for (List<Path> files : List.of(request.headers(), request.sources(), request.onDemand())) {
      for (Path file : files) {
        if (hasWord(text(file), name)) {
          return true;
        }
      }
    }
    return firstCall(name, program.functions()).isPresent();
  }

  /** The types of a function's parameters: as declared, else as at its first call. */
  List<Type> parameterTypes(String name) {
    List<Type> types = new ArrayList<>();
    Function defined = functions.get(name);
    if (defined != null) {
      defined.parameters().forEach(parameter -> types.add(parameter.type()));
      return types;
    }
    for (Unit unit : program.units()) {
      Optional<Instruction.Call> call =
          hasWord(text(Path.of(unit.path())), name)
              ? firstCall(name, unit.functions())
              : Optional.empty();
      if (call.isPresent()) {
        call.get().arguments().forEach(argument -> types.add(typeOf(argument)));
        break;
      }
    }
    return types;
  }

  private static Type typeOf(Expr argument) {
    if (argument instanceof Expr.Address address) {
      return new Type.Pointer(address.place().type());
    }
    return argument instanceof Expr.Load load ? load.place().type() : Type.Basic.UNKNOWN;
  }

  private static Optional<Instruction.Call> firstCall(String name, List<Function> callers) {
    for (Function caller : callers) {
      for (Block block : caller.blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (instruction instanceof Instruction.Call call && call.name().equals(name)) {
            return Optional.of(call);
          }
        }
      }
    }
    return Optional.empty();
  }

  private String text(Path file) {
    return texts.computeIfAbsent(file, Uses::read);
  }

  private static String read(Path file) {
    try {
      return SourceText.read(file).text();
    } catch (UnreadableSource reportedByTheAnalysis) {
      return "";
    }
  }

  static boolean hasWord(String text, String word) {
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      if (!isWordPart(text, at - 1) && !isWordPart(text, at + word.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWordPart(String text, int at) {
    return at >= 0 && at < text.length() && Character.isJavaIdentifierPart(text.charAt(at));
  }
}
