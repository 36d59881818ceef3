package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refuses macros that multiply beyond the limit. CDT builds a whole expansion in memory before it
 * hands over the first token, so the size is worked out from the definitions beforehand.
 */
final class ExpansionBound {
  private final Map<String, MacroText> macros = new HashMap<>();

  /** By macro: the tokens of its own, then how often it repeats each parameter. */
  private final Map<String, double[]> sizes = new HashMap<>();

  boolean isDefined(String name) {
    return macros.containsKey(name);
  }

  /** Learns a file's macros, and checks the files whose text is still to be expanded. */
  void add(FilePrescan entered, List<FilePrescan> open) {
    for (MacroText phrase : entered.phrases()) {
      if (!phrase.name().isEmpty()) {
        macros.put(phrase.name(), phrase);
      }
    }
    sizes.clear();
    for (FilePrescan survey : open) {
      for (MacroText phrase : survey.phrases()) {
        if (measure(phrase)[0] > Limits.TOKENS_PER_MACRO + phrase.words().size()) {
          throw new Refusal(
              "a macro at line "
                  + survey.file().text().lineOf(phrase.offset())
                  + " of "
                  + survey.file().name()
                  + " expands to more than the limit of "
                  + Limits.TOKENS_PER_MACRO
                  + " tokens");
        }
      }
    }
  }

  private double[] sizeOf(MacroText macro) {
    double[] size = sizes.get(macro.name());
    if (size == null) {
      // Inside itself a macro is not expanded again.
      sizes.put(macro.name(), new double[] {1});
      size = measure(macro);
      sizes.put(macro.name(), size);
    }
    return size;
  }

  /** A bracket that is open: the macro it belongs to, if any, and the argument being read. */
  private static final class Invocation {
    final double[] size;
    final double outerWeight;
    int argument = 1;

    Invocation(double[] size, double outerWeight) {
      this.size = size;
      this.outerWeight = outerWeight;
    }

    /** Surplus arguments belong to the last parameter. One that is dropped is still read once. */
    double weight() {
      int parameter = Math.min(argument, size.length - 1);
      return outerWeight * (parameter < 1 ? 1 : Math.max(1, size[parameter]));
    }
  }

  /** Each token counts as often as the macros around it repeat the argument that holds it. */
  private double[] measure(MacroText phrase) {
    double[] total = new double[phrase.parameters().size() + 1];
    List<Invocation> open = new ArrayList<>();
    double[] none = {1};
    double[] callee = none;
    for (String word : phrase.words()) {
      double weight = open.isEmpty() ? 1 : open.get(open.size() - 1).weight();
      if (word.equals("(")) {
        open.add(new Invocation(callee, weight));
      } else if (word.equals(")") && !open.isEmpty()) {
        open.remove(open.size() - 1);
      } else if (word.equals(",") && !open.isEmpty()) {
        open.get(open.size() - 1).argument++;
      }
      int parameter = phrase.parameters().indexOf(word);
      MacroText macro = parameter < 0 ? macros.get(word) : null;
      double[] size = macro == null ? none : sizeOf(macro);
      total[parameter + 1] += weight * size[0];
      callee = size;
    }
    return total;
  }
}
