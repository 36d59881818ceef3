package dev.zvlint.engine.facts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.RelativeSpans;
import dev.zvlint.cache.Root;
import dev.zvlint.cache.Spans;
import dev.zvlint.engine.owners.FieldOwners;
import dev.zvlint.engine.pointers.PointerCalls;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Model;
import dev.zvlint.state.Books;
import dev.zvlint.state.History;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.StateCodec;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Premises;
import dev.zvlint.state.premises.Source;
import java.io.File;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * The compiler tells when a record outgrows its codec, but not when a class does, and a field that
 * the cache loses gives wrong results on later runs only. So each field is given a value here and
 * must be kept, unless it is listed as one that the cache does not need.
 */
class StoredFieldsTest {
  private static final Span SPAN = new Span("/project/a.c", 3, 4, 5, 6);
  private static final Site SITE = new Site(SPAN, "call", Site.Source.PRELUDE);
  private static final Spans SPANS = new RelativeSpans(SPAN.path(), 1);
  private static final Program PROGRAM = new Program(PhpVersion.DEFAULT, List.of());

  /** More than any class has fields, so that each number can also name a node of its own. */
  private static final int NODES = 40;

  private final Encoder out = new Encoder(new Root(new File("/project").toPath()));

  @Test
  void everyFieldOfANodeIsReadBack() throws ReflectiveOperationException {
    State state = stateWithNodes();
    List<Field> fields = fields(Node.class, "owner");
    fill(state.node(1), fields);
    assertSameValues(fields, state.node(1), stored(state).node(1));
  }

  @Test
  void whatACallerReadsOfAStateIsReadBack() throws ReflectiveOperationException {
    State state = stateWithNodes();
    List<Field> fields =
        fields(
            State.class,
            "nodes size token firstFree bindings trail scriptRun mergedAt clock argumentPosition argumentsOptional");
    fill(state, fields);
    State stored = stored(state);
    assertSameValues(fields, state, stored);
    assertEquals(state.size(), stored.size());
  }

  @Test
  void aFunctionsFactsAreReadBack() throws ReflectiveOperationException {
    Class<FunctionFacts> type = FunctionFacts.class;
    List<Field> fields = fields(type, "parameterCount program model assigned results copies");
    FunctionFacts facts = noFunctionFacts();
    FunctionFacts stored = noFunctionFacts();
    fill(facts, fields);
    open(type.getDeclaredMethod("write", Encoder.class, Spans.class)).invoke(facts, out, SPANS);
    open(type.getDeclaredMethod("read", Decoder.class, Spans.class))
        .invoke(stored, out.slice().open(), SPANS);
    assertSameValues(fields, facts, stored);
  }

  @Test
  void eachFactThatExploringUsesChangesADigest() throws ReflectiveOperationException {
    for (Field field : fields(ProjectFacts.class, "program byFunction calleesByName owners")) {
      ProjectFacts facts =
          open(ProjectFacts.class.getDeclaredConstructor(Program.class)).newInstance(PROGRAM);
      // The sample is about a function or a field with the fact's own name.
      Function function = helper(field.getName());
      List<Long> before = List.of(facts.digest(), facts.digest(function));
      fill(facts, List.of(field));
      assertNotEquals(before, List.of(facts.digest(), facts.digest(function)), field.getName());
    }
  }

  @Test
  void eachFactAboutOwnersChangesTheProjectsDigest() throws ReflectiveOperationException {
    for (Field field : fields(FieldOwners.class, "program marks")) {
      ProjectFacts facts =
          open(ProjectFacts.class.getDeclaredConstructor(Program.class)).newInstance(PROGRAM);
      long before = facts.digest();
      fill(open(ProjectFacts.class.getDeclaredField("owners")).get(facts), List.of(field));
      assertNotEquals(before, facts.digest(), field.getName());
    }
  }

  private static State stateWithNodes() {
    State state = new State(new Site(SPAN, "", Site.Source.WRITTEN));
    while (state.size() < NODES) {
      state.add();
    }
    return state;
  }

  private State stored(State state) {
    new StateCodec(SPANS).write(out, state);
    return new StateCodec(SPANS).read(out.slice().open());
  }

  private static FunctionFacts noFunctionFacts() throws ReflectiveOperationException {
    return open(FunctionFacts.class.getDeclaredConstructor(Program.class, Model.class))
        .newInstance(PROGRAM, null);
  }

  private static Function helper(String name) {
    return new Function(
        name,
        SPAN,
        Function.Visibility.FILE,
        Function.Role.HELPER,
        List.of(),
        0,
        Type.Basic.VOID,
        Contract.INFERRED,
        List.of());
  }

  private static List<Field> fields(Class<?> type, String notNeeded) {
    Set<String> leftOut = Set.of(notNeeded.split(" ", -1));
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .filter(field -> !leftOut.contains(field.getName()))
        .map(StoredFieldsTest::open)
        .toList();
  }

  private static void fill(Object target, List<Field> fields) throws IllegalAccessException {
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).set(target, sample(fields.get(i), i + 2));
    }
  }

  /** A value that no field has by default, and that tells this field from others of its type. */
  private static Object sample(Field field, int number) {
    String name = field.getName();
    Step step = new Step(Step.Action.ADDREF, SITE, "a", "b", 1, 2, Step.Outside.SOME, 3);
    Source source = new Source(Source.Kind.FIELD, name);
    return switch (field.getGenericType().getTypeName().replaceAll("\\w+\\.", "")) {
      case "boolean" -> true;
      case "int" -> number;
      case "long" -> Long.MIN_VALUE + number;
      case "int[]" -> new int[] {number, 1};
      case "String" -> name;
      case "Site" -> SITE;
      case "Range" -> Range.between(-1, number);
      case "Type" -> new Type.Pointer(Type.Basic.CHAR);
      case "Path" -> new Path(Path.parameter(1), Path.Hop.FIELD, name, Type.Basic.CHAR, number);
      case "Books" ->
          new Books(Books.Status.LIVE, 1, 2, Step.Outside.SOME, new History(step, 0, null, null));
      case "Source" -> source;
      case "Premises" ->
          Premises.EMPTY.with(new Premise(Premise.Turn.FAILS, source, SITE, 0, false));
      case "Set<String>" -> new HashSet<>(Set.of(name));
      case "Map<String, String>" -> new HashMap<>(Map.of(name, "handler"));
      case "Map<String, Site>" -> new HashMap<>(Map.of(name, SITE));
      case "Map<String, List<Function>>" -> new HashMap<>(Map.of(name, List.of(helper("caller"))));
      case "PointerCalls" -> callsThroughAPointer(helper(name));
      default -> throw new AssertionError("add a sample for " + field.toGenericString());
    };
  }

  private static PointerCalls callsThroughAPointer(Function caller) {
    IdentityHashMap<Function, PointerCalls.Uses> uses = new IdentityHashMap<>();
    uses.put(caller, new Uses(Set.of(), Set.of(".hook"), Set.of(".hook=efree")));
    PointerCalls calls = new PointerCalls();
    calls.follow(PROGRAM, uses, Set.of());
    return calls;
  }

  private record Uses(Set<String> calledByName, Set<String> calledHolders, Set<String> flows)
      implements PointerCalls.Uses {}

  private static void assertSameValues(List<Field> fields, Object written, Object read)
      throws IllegalAccessException {
    for (Field field : fields) {
      assertEquals(
          comparable(field.get(written)),
          comparable(field.get(read)),
          "the cache loses " + field.getName());
    }
  }

  private static Object comparable(Object value) {
    if (value instanceof Premises premises) {
      return premises.list();
    }
    return value instanceof int[] numbers ? Arrays.toString(numbers) : value;
  }

  private static <T extends AccessibleObject> T open(T member) {
    member.setAccessible(true);
    return member;
  }
}
