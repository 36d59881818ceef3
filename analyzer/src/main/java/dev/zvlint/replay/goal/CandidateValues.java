package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Numbers and strings worth trying as inputs, suggested by the code. The first is the default. */
public final class CandidateValues {
  public static final String TEXT = "abc";
  private static final int MOST = 12;
  private static final int LONGEST = 1024;
  private static final int CALLEE_DEPTH = 2;

  public final List<Long> numbers;
  public final List<String> texts;

  /** The keys that an array has besides those that the code looks up. */
  public final List<List<Object>> layouts =
      new ArrayList<>(
          List.of(List.of(0L), List.of(), List.of(0L, 1L), List.of("key"), List.of(0L, 1L, 2L)));

  private static final class Found {
    final Set<Long> numbers = new LinkedHashSet<>();
    final Set<String> texts = new LinkedHashSet<>();
    final Set<String> functions = new HashSet<>();
  }

  CandidateValues(Program program, List<Function> chain, ExpectedFault fault) {
    Found found = new Found();
    for (int i = chain.size() - 1; i >= 0; i--) {
      gather(program, chain.get(i), CALLEE_DEPTH, found);
    }
    Set<Long> someNumbers = new LinkedHashSet<>(List.of(1L, 0L, 100L, 2L, (long) TEXT.charAt(0)));
    if (fault == ExpectedFault.OVERFLOW) {
      // Times a multiple of 8, 4 or 2, these wrap around to a small size.
      someNumbers.addAll(List.of((1L << 61) + 1, (1L << 62) + 1, Long.MAX_VALUE / 3 * 2 + 2));
    }
    Set<String> someTexts = new LinkedHashSet<>(List.of(TEXT, "", "xyz", "12"));
    for (long number : found.numbers) {
      someNumbers.addAll(List.of(number, number + 1));
      if (number > 3 && number < LONGEST) {
        someTexts.add(number < ' ' || number > 255 ? repeated(number + 1) : (char) number + "bc");
      }
    }
    someNumbers.add(-1L);
    someTexts.addAll(found.texts);
    for (long number : found.numbers) {
      if (number >= ' ' && number <= 255) {
        someTexts.add(repeated(number + 1));
      }
    }
    for (String text : found.texts) {
      layouts.add(List.of(text));
    }
    if (found.texts.size() > 1) {
      layouts.add(List.copyOf(found.texts));
    }
    numbers = List.copyOf(someNumbers);
    texts = List.copyOf(someTexts);
  }

  private static String repeated(long length) {
    return "a".repeat((int) length);
  }

  private static void gather(Program program, Function function, int depth, Found found) {
    if (!found.functions.add(function.name())) {
      return;
    }
    List<String> callees = new ArrayList<>();
    for (Block block : function.blocks()) {
      if (block.terminator() instanceof Terminator.Branch branch) {
        gather(branch.left(), found);
        gather(branch.right(), found);
      }
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          callees.add(call.name());
          boolean compares = call.name().contains("cmp") || call.name().contains("equals");
          boolean own = program.resolve(function, call.name()).isPresent();
          for (Expr argument : call.arguments()) {
            if (compares || (own && argument instanceof Expr.Int)) {
              gather(argument, found);
            }
          }
        }
      }
    }
    for (String name : depth == 0 ? List.<String>of() : callees) {
      Optional<Function> callee = program.resolve(function, name);
      if (callee.isPresent()) {
        gather(program, callee.get(), depth - 1, found);
      }
    }
  }

  private static void gather(Expr expr, Found found) {
    if (expr instanceof Expr.Int number && number.value() > 2 && found.numbers.size() < MOST) {
      found.numbers.add(number.value());
    } else if (expr instanceof Expr.Text text && found.texts.size() < MOST) {
      found.texts.add(Texts.bytesOf(text.value()));
    } else if (expr instanceof Expr.Binary binary) {
      gather(binary.left(), found);
      gather(binary.right(), found);
    } else if (expr instanceof Expr.Load load && load.place() instanceof Place.Index element) {
      gather(element.index(), found);
    }
  }
}
