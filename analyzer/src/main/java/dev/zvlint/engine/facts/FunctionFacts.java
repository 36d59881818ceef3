package dev.zvlint.engine.facts;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.RelativeSpans;
import dev.zvlint.cache.Shelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.cache.Spans;
import dev.zvlint.engine.owners.FieldOwners;
import dev.zvlint.engine.pointers.PointerCalls;
import dev.zvlint.engine.pointers.PointerFlows;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.PointerTargets;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Model;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What one function does with fields, globals and other functions, regardless of path. Fields are
 * named {@code struct.field}, globals {@code .name}, and the elements behind either end in {@code
 * []}.
 */
final class FunctionFacts implements IrVisitor, PointerCalls.Uses {
  static final String ELEMENTS = FieldOwners.ELEMENTS;

  /** Stands before the name of the call that a function is installed by being passed to. */
  static final String PASSED_TO = "(";

  /** The argument of a table's initialiser that is its destructor. */
  private static final int DESTRUCTOR = 3;

  /** Through how many local variables a field is followed. */
  private static final int MOST_COPIES = 3;

  final Set<String> mentioned = new HashSet<>();
  final Set<String> released = new HashSet<>();
  final Set<String> withoutDestructor = new HashSet<>();
  final Set<String> withDestructor = new HashSet<>();
  final Set<String> madePersistent = new HashSet<>();
  final Set<String> passedOn = new HashSet<>();
  final Set<String> called = new HashSet<>();
  final Set<String> addressTaken = new HashSet<>();

  /** Functions stored in a field of one of the engine's structs, and that field. */
  final Map<String, String> installed = new HashMap<>();

  /** Fields given an owned value, and where. */
  final Map<String, Site> filled = new HashMap<>();

  /** Fields given a value that has no count, and those given one that no reference is taken for. */
  final Set<String> givenUncounted = new HashSet<>();

  final Set<String> givenUnpaid = new HashSet<>();

  /** The structs whose memory the function frees. */
  final Set<String> freedStructs = new HashSet<>();

  /** Starts the name of a property that is judged by what is stored in it, and not by its type. */
  static final String UNTYPED = "=";

  /** The properties that it declares with a type that has no count, and its other ones. */
  final Set<String> scalarProperties = new HashSet<>();

  final Set<String> otherProperties = new HashSet<>();

  /** See {@link CountedFields}. */
  final Set<String> countedDown = new HashSet<>();

  /** See {@link PointerFlows}. */
  final Set<String> pointerFlows = new HashSet<>();

  final Set<String> calledThrough = new HashSet<>();

  /** Whether it frees a struct that it is given, as a destructor does. */
  boolean freesOwnParameter;

  /** Whether it has a variable that is, or points to, a zval or a PHP string. */
  boolean handlesValues;

  private int parameterCount;
  private final Program program;
  private final Model model;
  private final Map<Integer, List<Expr>> assigned = new HashMap<>();
  private final Map<Integer, Instruction.Call> results = new HashMap<>();
  private final Map<Integer, Set<String>> copies = new HashMap<>();

  private FunctionFacts(Program program, Model model) {
    this.program = program;
    this.model = model;
  }

  static FunctionFacts of(Function function, Program program, Model model) {
    FunctionFacts facts = new FunctionFacts(program, model);
    facts.parameterCount = function.parameterCount();
    for (Local local : function.locals()) {
      facts.handlesValues |=
          ProjectFacts.isZendValue(local.type()) || local.type().pointee().isZval();
    }
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        facts.in(instruction);
        facts.noteDefinition(instruction);
        PointerFlows.note(function, instruction, program, facts.pointerFlows, facts.calledThrough);
      }
      facts.in(block.terminator());
    }
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          facts.noteCall(function, call);
        } else if (instruction instanceof Instruction.Store store) {
          facts.noteStore(store);
        }
      }
    }
    facts.countedDown.addAll(CountedFields.of(function, program));
    facts.assigned.clear();
    facts.results.clear();
    facts.copies.clear();
    return facts;
  }

  /** Through the cache: a function whose facts are there need not be decoded. */
  static FunctionFacts of(
      Function function, Program program, Model model, Catalogue catalogue, Shelf shelf) {
    long key = catalogue.digest(function);
    Optional<Slice> stored = shelf.get(function, 0, key);
    if (stored.isPresent()) {
      FunctionFacts facts = new FunctionFacts(program, model);
      facts.read(stored.get().open(), RelativeSpans.to(function));
      return facts;
    }
    FunctionFacts facts = of(function, program, model);
    Encoder out = catalogue.encoder();
    facts.write(out, RelativeSpans.to(function));
    shelf.put(function, 0, key, out);
    return facts;
  }

  /** Every fact that is a set of names. One left out here would be lost in the cache. */
  private List<Set<String>> sets() {
    return List.of(
        mentioned,
        givenUncounted,
        givenUnpaid,
        released,
        withoutDestructor,
        withDestructor,
        madePersistent,
        passedOn,
        called,
        addressTaken,
        countedDown,
        scalarProperties,
        otherProperties,
        pointerFlows,
        calledThrough,
        freedStructs);
  }

  private void write(Encoder out, Spans spans) {
    for (Set<String> set : sets()) {
      out.texts(set);
    }
    out.number(installed.size());
    for (Map.Entry<String, String> handler : installed.entrySet()) {
      out.text(handler.getKey());
      out.text(handler.getValue());
    }
    out.number(filled.size());
    for (Map.Entry<String, Site> field : filled.entrySet()) {
      out.text(field.getKey());
      spans.writeSite(out, field.getValue());
    }
    out.flag(freesOwnParameter);
    out.flag(handlesValues);
  }

  private void read(Decoder in, Spans spans) {
    for (Set<String> set : sets()) {
      in.texts(set);
    }
    for (int left = in.integer(); left > 0; left--) {
      installed.put(in.text(), in.text());
    }
    for (int left = in.integer(); left > 0; left--) {
      filled.put(in.text(), spans.readSite(in));
    }
    freesOwnParameter = in.flag();
    handlesValues = in.flag();
  }

  /** The name of a field or global, or empty. A field of a foreign struct goes by its owner's. */
  static String key(Place place, Program program) {
    if (place instanceof Place.Global global) {
      return "." + global.name();
    }
    if (!(place instanceof Place.Field field)) {
      return "";
    }
    if (program.struct(field.struct()).isPresent()) {
      return field.struct() + "." + field.name();
    }
    String owner = key(field.base(), program);
    return owner.isEmpty() ? "" : owner + "." + field.name();
  }

  @Override
  public Set<String> calledByName() {
    return called;
  }

  @Override
  public Set<String> calledHolders() {
    return calledThrough;
  }

  @Override
  public Set<String> flows() {
    return pointerFlows;
  }

  @Override
  public void place(Place place) {
    if (place instanceof Place.Field || place instanceof Place.Global) {
      mentioned.add(key(place, program));
    }
  }

  @Override
  public void function(String name) {
    addressTaken.add(name);
  }

  private void noteDefinition(Instruction instruction) {
    if (instruction instanceof Instruction.Store store
        && store.target() instanceof Place.Variable variable) {
      assigned
          .computeIfAbsent(variable.local().slot(), slot -> new ArrayList<>())
          .add(store.value());
    } else if (instruction instanceof Instruction.Call call) {
      Local result = call.result();
      if (result != null) {
        results.put(result.slot(), call);
      }
    }
  }

  private void noteProperty(Instruction.Call call) {
    boolean typed = call.name().equals(ZendNames.DECLARE_TYPED_PROPERTY);
    List<Expr> arguments = call.arguments();
    if ((typed || call.name().startsWith(ZendNames.DECLARE_PROPERTY))
        && arguments.size() > 1
        && madeFrom(arguments.get(1), "") instanceof Expr.Text name) {
      boolean scalar =
          typed
              && isScalarMask(
                  madeFrom(arguments.get(arguments.size() - 1), ZendNames.TYPE_OF_MASK));
      (scalar ? scalarProperties : otherProperties).add(name.value());
      if (!ZendNames.setsScalar(call.name()) || !isPrivate(arguments.get(arguments.size() - 1))) {
        otherProperties.add(UNTYPED + name.value());
      }
    } else if (call.name().startsWith(ZendNames.UPDATE_PROPERTY)
        && arguments.size() > 2
        && madeFrom(arguments.get(2), "") instanceof Expr.Text name) {
      (ZendNames.setsScalar(call.name()) ? scalarProperties : otherProperties)
          .add(UNTYPED + name.value());
    }
  }

  private static boolean isPrivate(Expr access) {
    return access instanceof Expr.Load load
        && load.place() instanceof Place.Global flag
        && flag.name().equals(ZendNames.PRIVATE);
  }

  /** The first argument of the call that made a value, if the call's name starts so. */
  private Expr madeFrom(Expr value, String maker) {
    Expr made = value;
    for (int copies = 0; copies < MOST_COPIES; copies++) {
      if (!(made instanceof Expr.Load load && load.place() instanceof Place.Variable variable)) {
        break;
      }
      Instruction.Call call = results.get(variable.local().slot());
      if (call != null && call.name().startsWith(maker) && !call.arguments().isEmpty()) {
        return call.arguments().get(0);
      }
      List<Expr> values = assigned.getOrDefault(variable.local().slot(), List.of());
      made = values.size() == 1 ? values.get(0) : new Expr.Unknown();
    }
    return made;
  }

  private static boolean isScalarMask(Expr mask) {
    return mask instanceof Expr.Binary union
        ? isScalarMask(union.left()) && isScalarMask(union.right())
        : mask instanceof Expr.Load load
            && load.place() instanceof Place.Global bit
            && ZendNames.SCALAR_TYPES.contains(bit.name());
  }

  private void noteCall(Function function, Instruction.Call call) {
    called.add(call.name());
    called.addAll(PointerTargets.of(function, call));
    noteProperty(call);
    Optional<Entry> entry = call.name().isEmpty() ? Optional.empty() : model.entry(call.name());
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      if (argument instanceof Expr.FunctionRef callback) {
        installed.putIfAbsent(callback.name(), PASSED_TO + call.name());
        if (!model.passedBy(call.name()).isEmpty()) {
          called.add(callback.name());
        }
      }
      if (entry.isPresent()
          && entry.get().fills(i)
          && !entry.get().acquires()
          && argument instanceof Expr.Address address) {
        (entry.get().yieldsUncounted() ? givenUncounted : givenUnpaid)
            .add(key(address.place(), program));
      }
      if (entry.isPresent()
          && entry.get().releases(i)
          && !(entry.get().addsReference()
              && isLastZero(call)
              && Heuristic.COPY_WITH_A_LAST_ZERO_RELEASES_NOTHING.applies())) {
        keys(argument, 0, released);
        if (argument instanceof Expr.Load load
            && load.place().type().pointee() instanceof Type.Struct struct) {
          freedStructs.add(struct.name());
          freesOwnParameter |=
              program.struct(struct.name()).isPresent()
                  && load.place() instanceof Place.Variable variable
                  && variable.local().slot() < parameterCount;
        }
      } else if (entry.isPresent()
          && entry.get().fills(i)
          && entry.get().acquires()
          && argument instanceof Expr.Address address) {
        filled.putIfAbsent(key(address.place(), program), call.site());
      } else if (entry.isEmpty() || call.arguments().size() == 1) {
        keys(argument, 0, passedOn);
      }
    }
    if (entry.isPresent()
        && entry.get().initialisesTable()
        && call.arguments().size() > DESTRUCTOR) {
      keys(
          call.arguments().get(0),
          0,
          call.arguments().get(DESTRUCTOR) instanceof Expr.Int
              ? withoutDestructor
              : withDestructor);
    }
  }

  private void noteStore(Instruction.Store store) {
    if (store.value() instanceof Expr.FunctionRef function
        && store.target() instanceof Place.Field field
        && program.struct(field.struct()).isEmpty()) {
      installed.put(function.name(), field.struct() + "." + field.name());
    }
    if (!(store.target() instanceof Place.Variable)) {
      keys(store.value(), 0, passedOn);
    }
    String key = key(store.target(), program);
    if (key.isEmpty()
        || !(store.value() instanceof Expr.Load load
            && load.place() instanceof Place.Variable variable)) {
      return;
    }
    Instruction.Call source = results.get(variable.local().slot());
    Optional<Entry> entry =
        source == null || source.name().isEmpty() ? Optional.empty() : model.entry(source.name());
    if (entry.isEmpty() || !entry.get().acquires()) {
      (entry.isPresent() && entry.get().yieldsUncounted() ? givenUncounted : givenUnpaid).add(key);
    }
    if (source != null && entry.isPresent() && entry.get().acquires()) {
      filled.putIfAbsent(key, store.site());
      int flag = entry.get().persistentFlag();
      if (flag >= 0
          && flag < source.arguments().size()
          && source.arguments().get(flag) instanceof Expr.Int set
          && set.value() != 0) {
        madePersistent.add(key);
      }
      return;
    }
    passedOn.add(key);
  }

  /** The fields and globals that an expression may stand for, through local copies. */
  private void keys(Expr expr, int depth, Set<String> into) {
    if (expr instanceof Expr.Binary binary) {
      elementKeys(binary.left(), depth, into);
      return;
    }
    Place place;
    if (expr instanceof Expr.Load load) {
      place = load.place();
    } else if (expr instanceof Expr.Address address) {
      place = address.place();
    } else {
      return;
    }
    Instruction.Call accessor =
        place instanceof Place.Variable variable ? results.get(variable.local().slot()) : null;
    if (accessor != null) {
      if (depth < 3
          && accessor.arguments().size() == 1
          && model.entry(accessor.name()).filter(entry -> !entry.acquires()).isPresent()) {
        keys(accessor.arguments().get(0), depth + 1, into);
      }
    } else if (place instanceof Place.Index index) {
      elementKeys(index.pointer(), depth, into);
    } else if (place instanceof Place.Variable variable && expr instanceof Expr.Load) {
      if (depth < MOST_COPIES) {
        into.addAll(copiedTo(variable.local().slot(), depth));
      }
    } else {
      into.add(key(place, program));
    }
  }

  /** Remembered, since a variable may be assigned from itself hundreds of times. */
  private Set<String> copiedTo(int slot, int depth) {
    Set<String> keys = copies.get(slot * MOST_COPIES + depth);
    if (keys == null) {
      keys = new HashSet<>();
      for (Expr source : assigned.getOrDefault(slot, List.of())) {
        keys(source, depth + 1, keys);
      }
      copies.put(slot * MOST_COPIES + depth, keys);
    }
    return keys;
  }

  private void elementKeys(Expr pointer, int depth, Set<String> into) {
    Set<String> bases = new HashSet<>();
    keys(pointer, depth, bases);
    for (String base : bases) {
      into.add(base.isEmpty() || base.endsWith(ELEMENTS) ? base : base + ELEMENTS);
    }
  }

  private static boolean isLastZero(Instruction.Call call) {
    return call.arguments().get(call.arguments().size() - 1) instanceof Expr.Int flag
        && flag.value() == 0;
  }
}
