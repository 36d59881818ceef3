package dev.zvlint.cli.advice;

import dev.zvlint.cli.io.Spelling;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Model;
import dev.zvlint.model.WrittenEntries;
import dev.zvlint.project.Analyzer;
import dev.zvlint.project.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the user's model entries that are valid, but cannot be what was meant. */
public final class ModelAdvice {
  private static final List<String> COUNTED = List.of("zend_string", "HashTable", "zend_object");

  private final Request request;
  private final Model model;
  private final Uses uses;
  private final List<String> notices = new ArrayList<>();

  private ModelAdvice(Request request, Program program) {
    this.request = request;
    this.model = Analyzer.model(request);
    this.uses = new Uses(request, program);
  }

  /** A sentence for each, which begins with its place. */
  public static List<String> on(Request request, Program program) {
    if (request.models().isEmpty()) {
      return List.of();
    }
    ModelAdvice advice = new ModelAdvice(request, program);
    for (Request.ModelText text : request.models()) {
      WrittenEntries.namesByLine(text.origin(), text.firstLine(), text.text(), request.php())
          .forEach((line, names) -> advice.review(text.origin() + ":" + line, names));
    }
    return advice.notices;
  }

  /** An entry with several names often lists a whole family, so one in use is enough. */
  private void review(String place, List<String> names) {
    if (names.stream().noneMatch(uses::mentions)) {
      Set<String> builtIn = Model.of(request.php()).names();
      if (names.stream().noneMatch(name -> builtIn.contains(name) || servesAnother(name))) {
        Set<String> known = new TreeSet<>(uses.functionNames());
        known.addAll(builtIn);
        notices.add(
            (place + ": the project neither defines nor calls `" + names.get(0) + "`")
                + ", so this model entry has no effect"
                + Spelling.suggestion(names.get(0), known));
      }
      return;
    }
    for (String name : names) {
      Optional<Entry> entry = model.entry(name);
      if (entry.isPresent()) {
        reviewPointers(place, name, entry.get());
      }
    }
  }

  /** Whether another entry, or the engine, calls on the name. */
  private boolean servesAnother(String name) {
    for (Request.ModelText text : request.models()) {
      for (String line : text.text().stripIndent().split("\n", -1)) {
        int body = line.startsWith("    ") ? 0 : line.indexOf('=');
        if (body >= 0 && Uses.hasWord(line.substring(body), name)) {
          return true;
        }
      }
    }
    return name.startsWith("zvlint_");
  }

  private void reviewPointers(String place, String name, Entry entry) {
    CountedParameters counted = CountedParameters.of(entry.body());
    if (counted.themselves().isEmpty() && counted.pointees().isEmpty()) {
      return;
    }
    List<Type> types = uses.parameterTypes(name);
    for (int i = 0; i < Math.min(types.size(), entry.parameters()); i++) {
      String bare = counted.themselves().get(i);
      String starred = counted.pointees().get(i);
      Type target = types.get(i).pointee();
      String start = place + ": parameter " + (i + 1) + " of `" + name + "` is ";
      if (bare != null && starred == null && isSlot(target)) {
        notices.add(
            (start + "the address of a value, so `" + bare + "` does not reach the value")
                + "; write * before the parameter's name");
      } else if (starred != null && bare == null && isValue(target)) {
        notices.add(
            (start + "the value itself, so `" + starred + "` needs no *") + " before its name");
      }
    }
  }

  /** Whether a thing of this type holds a counted value. */
  private boolean isSlot(Type type) {
    return type instanceof Type.Pointer pointer
        ? isValue(pointer.target())
        : type.isZval() && request.php().major() > 5;
  }

  /** In PHP 5 the zval is what is counted. */
  private boolean isValue(Type type) {
    return request.php().major() == 5 ? type.isZval() : COUNTED.stream().anyMatch(type::isStruct);
  }
}
