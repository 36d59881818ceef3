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
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Numbers and strings worth trying as inputs, suggested by the code. The first is the default. */
public final class CandidateValues {
  public static final String TEXT = "abc";
  private static final int MOST = 12;
  private static final int LONGEST = 1024;
  private static final int CALLEE_DEPTH = 2;
  private static final List<List<Object>> USUAL_LAYOUTS =
      List.of(List.of(0L), List.of(), List.of(0L, 1L), List.of("key"), List.of(0L, 1L, 2L));

  public final List<Long> numbers;
  public final List<String> texts;

  /** The keys that an array has besides those that the code looks up. */
  public final List<List<Object>> layouts;

  private final ExpectedFault fault;

  private static final class Found {
    final Set<Long> numbers = new LinkedHashSet<>();
    final Set<String> texts = new LinkedHashSet<>();
    final Set<String> functions = new HashSet<>();
    final int most;

    Found(int most) {
      this.most = most;
    }
  }

  CandidateValues(Program program, List<Function> chain, ExpectedFault fault) {
    Found found = new Found(MOST);
    for (int i = chain.size() - 1; i >= 0; i--) {
      gather(program, chain.get(i), CALLEE_DEPTH, found);
    }
    this.fault = fault;
    numbers = numbers(found, fault);
    texts = texts(found);
    layouts = layouts(found);
  }

  /**
   * The candidates that only code off a run's path suggests. A run with one value changed follows
   * that path until a test on it comes out otherwise, so these tell no more than the others do.
   */
  public Set<Object> foreignTo(Program program, IdentityHashMap<Function, int[]> visits) {
    Found found = new Found(Integer.MAX_VALUE);
    for (Map.Entry<Function, int[]> visited : visits.entrySet()) {
      List<Block> blocks = visited.getKey().blocks();
      for (int i = 0; i < blocks.size(); i++) {
        if (visited.getValue()[i] > 0) {
          gather(program, visited.getKey(), blocks.get(i), found);
        }
      }
    }
    Set<Object> foreign = new HashSet<>(numbers);
    foreign.addAll(texts);
    foreign.addAll(layouts);
    numbers(found, fault).forEach(foreign::remove);
    texts(found).forEach(foreign::remove);
    // That of all the texts stays, for a table in which the code looks for several.
    foreign.removeIf(
        candidate ->
            candidate instanceof List<?> keys
                && (keys.size() > 1
                    || USUAL_LAYOUTS.contains(keys)
                    || found.texts.containsAll(keys)));
    return foreign;
  }

  private static List<Long> numbers(Found found, ExpectedFault fault) {
    Set<Long> some = new LinkedHashSet<>(List.of(1L, 0L, 100L, 2L, (long) TEXT.charAt(0)));
    if (fault == ExpectedFault.OVERFLOW) {
      // Times a multiple of 8, 4 or 2, these wrap around to a small size.
      some.addAll(List.of((1L << 61) + 1, (1L << 62) + 1, Long.MAX_VALUE / 3 * 2 + 2));
    }
    for (long number : found.numbers) {
      some.addAll(List.of(number, number + 1));
    }
    some.add(-1L);
    return List.copyOf(some);
  }

  private static List<String> texts(Found found) {
    Set<String> some = new LinkedHashSet<>(List.of(TEXT, "", "xyz", "12"));
    for (long number : found.numbers) {
      if (number > 3 && number < LONGEST) {
        some.add(number < ' ' || number > 255 ? repeated(number + 1) : (char) number + "bc");
      }
    }
    some.addAll(found.texts);
    for (long number : found.numbers) {
      if (number >= ' ' && number <= 255) {
        some.add(repeated(number + 1));
      }
    }
    return List.copyOf(some);
  }

  private static List<List<Object>> layouts(Found found) {
    List<List<Object>> some = new ArrayList<>(USUAL_LAYOUTS);
    for (String text : found.texts) {
      some.add(List.of(text));
    }
    if (found.texts.size() > 1) {
      some.add(List.copyOf(found.texts));
    }
    return some;
  }

  private static String repeated(long length) {
    return "a".repeat((int) length);
  }

  private static void gather(Program program, Function function, int depth, Found found) {
    if (!found.functions.add(function.name())) {
      return;
    }
    List<Function> callees = new ArrayList<>();
    for (Block block : function.blocks()) {
      callees.addAll(gather(program, function, block, found));
    }
    for (Function callee : depth == 0 ? List.<Function>of() : callees) {
      gather(program, callee, depth - 1, found);
    }
  }

  /** Gives the project's functions that the block calls. */
  private static List<Function> gather(
      Program program, Function function, Block block, Found found) {
    if (block.terminator() instanceof Terminator.Branch branch) {
      gather(branch.left(), found);
      gather(branch.right(), found);
    }
    List<Function> callees = new ArrayList<>(0);
    for (Instruction instruction : block.instructions()) {
      if (instruction instanceof Instruction.Call call) {
        boolean compares = call.name().contains("cmp") || call.name().contains("equals");
        Optional<Function> own = program.resolve(function, call.name());
        if (own.isPresent()) {
          callees.add(own.get());
        }
        for (Expr argument : call.arguments()) {
          if (compares || (own.isPresent() && argument instanceof Expr.Int)) {
            gather(argument, found);
          }
        }
      }
    }
    return callees;
  }

  private static void gather(Expr expr, Found found) {
    if (expr instanceof Expr.Int number
        && number.value() > 2
        && found.numbers.size() < found.most) {
      found.numbers.add(number.value());
    } else if (expr instanceof Expr.Text text && found.texts.size() < found.most) {
      found.texts.add(Texts.bytesOf(text.value()));
    } else if (expr instanceof Expr.Binary binary) {
      gather(binary.left(), found);
      gather(binary.right(), found);
    } else if (expr instanceof Expr.Load load && load.place() instanceof Place.Index element) {
      gather(element.index(), found);
    }
  }
}
