package dev.zvlint.engine.facts;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.RepeatedIndexes;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Heuristic;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** How a function uses its variables anywhere in its body, which decides what is worth tracking. */
public final class BodyTraits implements IrVisitor {
  /** Pointers to buffers that a loop goes through, so that no one element can be followed. */
  private final BitSet swept = new BitSet();

  /** Variables used as structs, whatever is known of their type. */
  private final BitSet structs = new BitSet();

  /**
   * By slot: the variable that is passed or filled just before this one, as a text before its
   * length.
   */
  private final Map<Integer, Integer> filledAfter = new HashMap<>();

  /** Variables that are assigned anything but a constant. */
  private final BitSet computed = new BitSet();

  private final Function function;
  private final Environment environment;
  private @Nullable RepeatedIndexes repeatedIndexes;
  private boolean testsParity;
  private boolean swapsDestructor;
  private boolean testsException;
  private boolean rearrangesTables;

  private BodyTraits(Function function, Environment environment) {
    this.function = function;
    this.environment = environment;
  }

  public static BodyTraits of(Function function, Environment environment) {
    BodyTraits traits = new BodyTraits(function, environment);
    for (int slot = 1; slot < function.parameterCount(); slot++) {
      traits.filledAfter.put(slot, slot - 1);
    }
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        traits.in(instruction);
        traits.noteLengths(instruction);
        traits.rearrangesTables |=
            instruction instanceof Instruction.Store store
                && store.target() instanceof Place.Field field
                && (field.base().type().isStruct("HashTable")
                    || field.base().type().isStruct("Bucket"));
        traits.swapsDestructor |=
            instruction instanceof Instruction.Store store
                && store.target() instanceof Place.Field field
                && field.name().equals(ZendNames.DESTRUCTOR);
      }
      traits.in(block.terminator());
    }
    return traits;
  }

  @Override
  public void place(Place place) {
    testsException |= place instanceof Place.Field read && read.name().equals(ZendNames.EXCEPTION);
    if (place instanceof Place.Index index
        && !(index.index() instanceof Expr.Int)
        && index.pointer() instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable) {
      swept.set(variable.local().slot());
    } else if (place instanceof Place.Field field
        && field.base() instanceof Place.Variable variable) {
      structs.set(variable.local().slot());
    }
  }

  @Override
  public void operation(Expr.Binary binary) {
    testsParity |=
        binary.operator() == Expr.Operator.REMAINDER
            && binary.right() instanceof Expr.Int two
            && two.value() == 2;
  }

  public boolean isSwept(Expr pointer) {
    return pointer instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable
        && swept.get(variable.local().slot())
        && variable.local().type().pointee() != Type.Basic.CHAR
        && Heuristic.INDEXED_BUFFER_IS_NOT_FOLLOWED.applies();
  }

  public RepeatedIndexes repeatedIndexes() {
    RepeatedIndexes known = repeatedIndexes;
    if (known == null) {
      known = RepeatedIndexes.of(function);
      repeatedIndexes = known;
    }
    return known;
  }

  public boolean isStruct(Place place) {
    return place.type() instanceof Type.Struct
        || place.type() instanceof Type.Array
        || (place instanceof Place.Variable variable && structs.get(variable.local().slot()));
  }

  /**
   * Whether the buffers of zvals that the function allocates are for a collection that it returns,
   * and not argument lists or a new home for elements that it moves.
   */
  public boolean buildsCollection() {
    Type result = function.resultType().pointee();
    boolean returnsOne =
        result.isZval()
            || (result instanceof Type.Struct struct
                && environment.program().struct(struct.name()).isPresent());
    return returnsOne
        && Heuristic.COLLECTION_OWNS_ITS_BUFFER.applies()
        && !environment.heapZvals()
        && !environment.facts().releasesFields(function);
  }

  public boolean readsKeys() {
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call
            && environment.entry(call).filter(Entry::yieldsKey).isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether it sets a table's destructor by hand, as code does that moves or lends elements. */
  public boolean swapsDestructor() {
    return swapsDestructor && Heuristic.SWAPPED_DESTRUCTOR_ENDS_TRACKING.applies();
  }

  /** Whether it writes to the members of a table or of its buckets. */
  public boolean rearrangesTables() {
    return rearrangesTables;
  }

  public boolean testsParity() {
    return testsParity;
  }

  public boolean testsException() {
    return testsException;
  }

  private void noteLengths(Instruction instruction) {
    if (instruction instanceof Instruction.Store store
        && store.target() instanceof Place.Variable variable
        && !(store.value() instanceof Expr.Int)) {
      computed.set(variable.local().slot());
    } else if (instruction instanceof Instruction.Call call) {
      for (int i = 1; i < call.arguments().size(); i++) {
        if (call.arguments().get(i - 1) instanceof Expr.Address first
            && first.place() instanceof Place.Variable text
            && call.arguments().get(i) instanceof Expr.Address second
            && second.place() instanceof Place.Variable length) {
          filledAfter.put(length.local().slot(), text.local().slot());
        }
      }
    }
  }

  /** Whether {@code text[length]} has both as one call or one struct gave them. */
  public boolean isTerminator(Place.Index element) {
    if (!(element.pointer() instanceof Expr.Load pointer
        && element.index() instanceof Expr.Load index)) {
      return false;
    }
    if (pointer.place() instanceof Place.Field text
        && index.place() instanceof Place.Field length) {
      return text.struct().equals(length.struct()) && length.name().contains("len");
    }
    return pointer.place() instanceof Place.Variable text
        && index.place() instanceof Place.Variable length
        && filledAfter.getOrDefault(length.local().slot(), -1) == text.local().slot()
        && !computed.get(length.local().slot())
        && !computed.get(text.local().slot());
  }
}
