package dev.zvlint.cli.reproduce;

import dev.zvlint.script.Answer;
import dev.zvlint.script.Scenario;
import dev.zvlint.script.Symptom;
import dev.zvlint.script.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Writes a scenario's calls and values as PHP, in syntax that 7.0 has. */
final class ScenarioCode {
  private static final String INDENT = "    ";

  private static final String HELD = "$GLOBALS['held']";

  /** Stands for the class of a subject that a call returned. */
  private static final String KEPT = "?";

  /** Variables that PHP or the test gives a meaning. */
  private static final Set<String> RESERVED =
      Set.of("this", "GLOBALS", "subject", "original", "before", "turn", "e");

  /** The functions of helpers.php that the code calls. */
  final Set<String> helpers = new TreeSet<>();

  /** The classes that the test has to make an object of, with arguments of its own choice. */
  final Set<String> made = new LinkedHashSet<>();

  /** The classes that it makes an object of without their constructor. */
  final Set<String> created = new LinkedHashSet<>();

  final List<PhpNames.Callable> called = new ArrayList<>();

  private final Scenario.Calls scenario;
  private final PhpNames names;
  private final Set<String> variables = new HashSet<>();

  /** The statements of the function that is being written. */
  private List<String> lines = new ArrayList<>();

  /** The class of the subject; empty until there is one. */
  private String owner = "";

  private boolean withoutSuspectReference;
  private String suspectVariable = "null";
  private int switches;

  ScenarioCode(Scenario.Calls scenario, PhpNames names) {
    this.scenario = scenario;
    this.names = names;
  }

  /** The function {@code scenario}, and all others that it and the check need. */
  String functions() throws Unwritable {
    StringBuilder code = new StringBuilder();
    for (Map.Entry<String, List<Answer>> function : scenario.functions().entrySet()) {
      code.append(definition(function.getKey(), function.getValue())).append("\n\n");
    }
    code.append(calls("scenario"));
    if (scenario.interferes()) {
      code.append("\n\n").append(interference());
    }
    if (scenario.symptom() == Symptom.REFERENCE_MATTERS) {
      withoutSuspectReference = true;
      code.append("\n\n").append(calls("without_reference"));
    }
    return code.toString();
  }

  private String calls(String function) throws Unwritable {
    lines = new ArrayList<>();
    variables.clear();
    variables.addAll(RESERVED);
    called.clear();
    owner = "";
    List<Scenario.Step> steps = scenario.steps();
    for (int i = 0; i < steps.size(); i++) {
      Scenario.Step next = i + 1 < steps.size() ? steps.get(i + 1) : null;
      if (steps.get(i) instanceof Scenario.Call call) {
        String invocation = invocation(call);
        statement(
            next instanceof Scenario.Keep ? subject() + " = " + invocation : invocation,
            next == null);
      } else {
        step(steps.get(i));
      }
    }
    return block("function " + function + "()", lines);
  }

  /** A call that interferes has to find the object. */
  private String subject() {
    return scenario.intrusion().isEmpty() ? "$subject" : HELD + "['subject']";
  }

  private void step(Scenario.Step step) throws Unwritable {
    if (step instanceof Scenario.Create create) {
      owner = names.ofClass(create.classEntry());
      created.add(owner);
      lines.add(
          subject()
              + " = (new ReflectionClass("
              + PhpText.literal(owner)
              + "))->newInstanceWithoutConstructor();");
    } else if (step instanceof Scenario.Keep) {
      owner = KEPT;
    } else if (step instanceof Scenario.Clone) {
      lines.add("$original = " + subject() + ";");
      lines.add(subject() + " = clone $original;");
    } else if (step instanceof Scenario.ReadProperties) {
      lines.add("get_object_vars(" + subject() + ");");
    } else if (step instanceof Scenario.CloseCycle) {
      lines.add(suspectVariable + "->owner = " + subject() + ";");
    } else {
      lines.add("set_error_handler('interfere');");
    }
  }

  /** The function that script code calls to take a value away, once in each round. */
  private String interference() throws Unwritable {
    lines =
        new ArrayList<>(List.of(block("if (" + helper("turn", "0") + " > 1)", List.of("return;"))));
    lines.add(helper("let_go", "") + ";");
    for (Scenario.Step step : scenario.intrusion()) {
      if (step instanceof Scenario.Call call) {
        statement(invocation(call), false);
      }
    }
    return block("function interfere()", lines);
  }

  private String invocation(Scenario.Call call) throws Unwritable {
    PhpNames.Callable callable = names.of(call.handler(), call.onObject(), owner);
    called.add(callable);
    boolean creates = callable.needsObject() && owner.isEmpty();
    owner = creates ? callable.owner() : owner;
    if (creates && !callable.isConstructor()) {
      lines.add(subject() + " = " + make(callable.owner()) + ";");
    }
    StringJoiner arguments = new StringJoiner(", ", "(", ")");
    for (Scenario.Argument argument : call.arguments()) {
      arguments.add(argument(argument));
    }
    if (creates && callable.isConstructor()) {
      return subject() + " = new \\" + callable.owner() + arguments;
    }
    return (callable.needsObject()
            ? subject() + "->" + callable.name()
            : '\\' + callable.qualified())
        + arguments;
  }

  private void statement(String call, boolean last) {
    if (last && scenario.symptom() != Symptom.VARIABLE_UNCHANGED) {
      lines.add("return " + call + ";");
      return;
    }
    if (last) {
      lines.add("$before = " + suspectVariable + ";");
    }
    lines.add(block("try", List.of(call + ";")) + " catch (Throwable $e) {\n}");
    if (last) {
      lines.add("return " + suspectVariable + " !== $before;");
    }
  }

  /** A variable makes a value shared during the call, and anything else goes in as it is. */
  private String argument(Scenario.Argument argument) throws Unwritable {
    Value value = argument.value();
    Value bare = value instanceof Value.Suspect suspect ? suspect.value() : value;
    if (bare instanceof Value.Reference reference) {
      String variable = reference(argument.name(), reference);
      suspectVariable = value instanceof Value.Suspect ? variable : suspectVariable;
      return variable;
    } else if (bare instanceof Value.Shared shared) {
      Value alone =
          value instanceof Value.Suspect ? new Value.Suspect(shared.value()) : shared.value();
      return variable(argument.name(), expression(alone));
    }
    return expression(value);
  }

  private String reference(String wanted, Value.Reference reference) throws Unwritable {
    String variable = variable(wanted, expression(reference.value()));
    if (scenario.interferes()) {
      lines.add(HELD + "['references'][] = &" + variable + ";");
    }
    return variable;
  }

  private String variable(String wanted, String value) {
    String stem = PhpText.isWord(wanted) && !wanted.startsWith("_") ? wanted : "value";
    String name = stem;
    for (int n = 2; !variables.add(name); n++) {
      name = stem + n;
    }
    lines.add("$" + name + " = " + value + ";");
    return "$" + name;
  }

  String expression(Value value) throws Unwritable {
    if (value instanceof Value.Bool truth) {
      return String.valueOf(truth.value());
    } else if (value instanceof Value.Int number) {
      return number.value() == Long.MIN_VALUE ? "PHP_INT_MIN" : String.valueOf(number.value());
    } else if (value instanceof Value.Real number) {
      return String.valueOf(number.value());
    } else if (value instanceof Value.Text text) {
      return text.counted()
          ? helper("counted", PhpText.expression(text.bytes()))
          : PhpText.literal(text.bytes());
    } else if (value instanceof Value.Table table) {
      return table(table);
    } else if (value instanceof Value.Instance instance) {
      return scenario.interferes() && !instance.properties().isEmpty()
          ? helper("exposed", instance(instance))
          : instance(instance);
    } else if (value instanceof Value.Foreign foreign) {
      return make(names.ofClass(foreign.classEntry()));
    } else if (value instanceof Value.Closure closure) {
      return function("", closure.answers());
    } else if (value instanceof Value.Stream) {
      return "fopen('php://memory', 'r+')";
    } else if (value instanceof Value.Shared shared) {
      return helper("shared", expression(shared.value()));
    } else if (value instanceof Value.Reference reference) {
      return '&' + reference("reference", reference);
    } else if (value instanceof Value.Subject) {
      return subject();
    } else if (value instanceof Value.Suspect suspect) {
      return suspect(suspect.value());
    }
    return "null";
  }

  private String suspect(Value value) throws Unwritable {
    if (value instanceof Value.Reference reference) {
      return expression(withoutSuspectReference ? reference.value() : reference);
    }
    Value alone = value instanceof Value.Shared shared ? shared.value() : value;
    if (scenario.steps().stream().anyMatch(Scenario.CloseCycle.class::isInstance)) {
      suspectVariable = variable("keeper", expression(alone));
      return suspectVariable;
    }
    return switch (scenario.symptom()) {
      case COUNT_FALLS -> helper("pinned", expression(alone));
      case COPY_CHANGES, CONSTANT_WRITTEN -> helper("watched", expression(alone));
      default -> expression(value);
    };
  }

  private String table(Value.Table table) throws Unwritable {
    StringJoiner elements = new StringJoiner(", ", "[", "]");
    boolean constant = true;
    long next = 0;
    for (Value.Element element : table.elements()) {
      // A call inside a literal would make the array a counted one.
      Value key = table.counted() ? element.key() : literal(element.key());
      String value = expression(table.counted() ? element.value() : literal(element.value()));
      next = key instanceof Value.Int index && index.value() == next ? next + 1 : -1;
      String written = next > 0 ? value : expression(key) + " => " + value;
      constant &= !written.contains("counted(") && !written.startsWith("&");
      elements.add(written);
    }
    return table.counted() && constant
        ? helper("counted", elements.toString())
        : elements.toString();
  }

  private static Value literal(Value value) {
    return value instanceof Value.Suspect suspect ? suspect.value() : value;
  }

  private String instance(Value.Instance instance) throws Unwritable {
    StringJoiner properties = new StringJoiner(", ", "[", "]");
    for (Map.Entry<String, Value> property : instance.properties().entrySet()) {
      properties.add(PhpText.literal(property.getKey()) + " => " + expression(property.getValue()));
    }
    if (instance.methods().isEmpty()) {
      return instance.properties().isEmpty() ? "new stdClass" : "(object) " + properties;
    }
    List<String> methods = new ArrayList<>();
    for (Map.Entry<String, List<Answer>> method : instance.methods().entrySet()) {
      methods.add(definition(method.getKey(), method.getValue()));
    }
    String object = block("new class extends stdClass", methods);
    return instance.properties().isEmpty() ? object : helper("with", object + ", " + properties);
  }

  private String definition(String name, List<Answer> answers) throws Unwritable {
    if (!PhpText.isWord(name)) {
      throw new Unwritable("a test would need a function named " + PhpText.literal(name));
    }
    return function(name, answers);
  }

  /** A function that gives each answer in turn, and then goes on with the last. */
  private String function(String name, List<Answer> answers) throws Unwritable {
    List<String> outer = lines;
    List<String> body = new ArrayList<>();
    boolean byReference = false;
    int last = answers.size() - 1;
    while (last > 0 && unmarked(answers.get(last)).equals(unmarked(answers.get(last - 1)))) {
      last--;
    }
    if (last > 0) {
      body.add("$turn = " + helper("turn", String.valueOf(++switches)) + ";");
    }
    for (Answer answer : answers) {
      Answer ending = answer instanceof Answer.Interferes first ? first.then() : answer;
      byReference |=
          ending instanceof Answer.Returns result
              && literal(result.value()) instanceof Value.Reference;
    }
    for (int turn = 0; turn <= last; turn++) {
      lines = turn == last ? body : new ArrayList<>();
      answer(answers.get(turn), byReference);
      if (turn < last) {
        body.add(block("if ($turn === " + (turn + 1) + ")", lines));
      }
    }
    lines = outer;
    String parameters = name.equalsIgnoreCase("__get") ? "($name)" : "()";
    return block("function " + (byReference ? "&" : "") + name + parameters, body);
  }

  /** Only some checks treat the suspect unlike other values. */
  private Answer unmarked(Answer answer) {
    return scenario.symptom() == Symptom.MEMORY_GROWS && answer instanceof Answer.Returns result
        ? new Answer.Returns(literal(result.value()))
        : answer;
  }

  private void answer(Answer answer, boolean byReference) throws Unwritable {
    if (answer instanceof Answer.Interferes interferes) {
      lines.add("interfere();");
      answer(interferes.then(), byReference);
    } else if (answer instanceof Answer.Returns result) {
      String value = expression(result.value());
      if (byReference) {
        value = value.startsWith("&") ? value.substring(1) : variable("result", value);
        lines.add(HELD + "[] = &" + value + ";");
      }
      lines.add(value.equals("null") ? "return;" : "return " + value + ";");
    } else if (answer instanceof Answer.Throws) {
      lines.add("throw new Exception;");
    } else {
      lines.add("trigger_error('fatal', E_USER_ERROR);");
    }
  }

  private String make(String type) {
    made.add(type);
    return helper("make", PhpText.literal(type));
  }

  private String helper(String name, String arguments) {
    helpers.add(name);
    return name + '(' + arguments + ')';
  }

  private static String block(String head, List<String> statements) {
    StringBuilder block = new StringBuilder(head + " {\n");
    for (String statement : statements) {
      block.append(INDENT).append(statement.replace("\n", "\n" + INDENT)).append('\n');
    }
    return block.append('}').toString();
  }
}
