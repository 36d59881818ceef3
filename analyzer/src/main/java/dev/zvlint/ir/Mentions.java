package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Narrows a search of the project to the functions that may name a callee, a struct, a field or a
 * global in a store, a call or a test. It decodes no stored body. Thread-safe.
 */
public final class Mentions {
  /** A function's blocks that can tell what they do not name without being decoded. */
  public interface Stored {
    boolean mayName(String name);
  }

  private final List<Function> functions;
  private final Map<String, List<Integer>> decoded = new HashMap<>();
  private final Map<String, List<Function>> answers = new HashMap<>();
  private final BitSet stored = new BitSet();

  private Mentions(List<Function> functions) {
    this.functions = functions;
  }

  public static Mentions of(Program program) {
    Mentions mentions = new Mentions(program.functions());
    for (int i = 0; i < mentions.functions.size(); i++) {
      mentions.add(i);
    }
    return mentions;
  }

  /** All that name it and perhaps some others, in the program's order. */
  public synchronized List<Function> naming(String name) {
    List<Function> found = answers.get(name);
    if (found == null) {
      BitSet numbers = new BitSet();
      for (int number : decoded.getOrDefault(name, List.of())) {
        numbers.set(number);
      }
      for (int i = stored.nextSetBit(0); i >= 0; i = stored.nextSetBit(i + 1)) {
        if (((Stored) functions.get(i).blocks()).mayName(name)) {
          numbers.set(i);
        }
      }
      found = new ArrayList<>();
      for (int i = numbers.nextSetBit(0); i >= 0; i = numbers.nextSetBit(i + 1)) {
        found.add(functions.get(i));
      }
      answers.put(name, found);
    }
    return found;
  }

  private void add(int function) {
    List<Block> blocks = functions.get(function).blocks();
    if (blocks instanceof Stored) {
      stored.set(function);
      return;
    }
    for (Block block : blocks) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store) {
          add(function, store.target());
          add(function, store.value());
        } else if (instruction instanceof Instruction.Call call) {
          add(function, call.name());
          for (Expr argument : call.arguments()) {
            add(function, argument);
          }
        }
      }
      if (block.terminator() instanceof Terminator.Branch branch) {
        add(function, branch.left());
        add(function, branch.right());
      }
    }
  }

  private void add(int function, Expr expr) {
    if (expr instanceof Expr.Load load) {
      add(function, load.place());
    } else if (expr instanceof Expr.Address address) {
      add(function, address.place());
    } else if (expr instanceof Expr.Binary binary) {
      add(function, binary.left());
      add(function, binary.right());
    } else if (expr instanceof Expr.Container container) {
      add(function, container.member());
    }
  }

  private void add(int function, Place place) {
    if (place instanceof Place.Field field) {
      add(function, field.struct());
      add(function, field.name());
      add(function, field.base());
    } else if (place instanceof Place.Global global) {
      add(function, global.name());
    } else if (place instanceof Place.Deref deref) {
      add(function, deref.pointer());
    } else if (place instanceof Place.Index element) {
      add(function, element.pointer());
    }
  }

  private void add(int function, String name) {
    List<Integer> naming = decoded.get(name);
    if (naming == null) {
      naming = new ArrayList<>(2);
      decoded.put(name, naming);
    }
    if (naming.isEmpty() || naming.get(naming.size() - 1) != function) {
      naming.add(function);
    }
  }
}
