package dev.zvlint.replay.api;

import dev.zvlint.event.ScriptCode;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Transcript;
import dev.zvlint.runtime.FunctionBody;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.Zval;
import dev.zvlint.script.Answer;
import dev.zvlint.script.Scenario;
import dev.zvlint.script.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP function, method or closure that the code calls. What it does is an input. */
public final class ScriptFunction implements FunctionBody {
  private static final String THROWS = "throws";
  private static final String TO_STRING = "__toString";
  private static final String DESTRUCT = "__destruct";

  private final RunState m;
  private final @Nullable ZendClass owner;
  private final String name;

  /** How a verdict names it. */
  private final String label;

  private final Input.Origin author;

  private ScriptFunction(
      RunState m, @Nullable ZendClass owner, String name, String label, Input.Origin author) {
    this.m = m;
    this.owner = owner;
    this.name = name;
    this.label = label;
    this.author = author;
  }

  static void function(RunState m, String name, String label, Input.Origin author) {
    m.runtime.define(name, define(m, null, name, label, author));
  }

  static void method(RunState m, ZendClass type, String name, String label, Input.Origin author) {
    type.method(name, define(m, type, name, label, author));
  }

  private static ScriptFunction define(
      RunState m, @Nullable ZendClass owner, String name, String label, Input.Origin author) {
    if (m.transcript != null && author == Input.Origin.SCRIPT) {
      m.transcript.define(owner, name);
    }
    return new ScriptFunction(m, owner, name, label, author);
  }

  /** Only where the hazard is about such a method, so that no other search has it to vary. */
  public static void equip(RunState m, ZendClass type) {
    ScriptCode code = m.goal.fault.isReentry() ? m.goal.scriptCode().orElse(null) : null;
    if (code == ScriptCode.CONVERSION) {
      type.method(
          TO_STRING, new ScriptFunction(m, type, TO_STRING, TO_STRING, Input.Origin.SCRIPT));
    } else if (code == ScriptCode.DESTRUCTOR) {
      type.method(
          DESTRUCT,
          (arguments, result) -> {
            if (interferes(m) && m.transcript != null) {
              m.transcript.answer(
                  type, DESTRUCT, new Answer.Interferes(new Answer.Returns(new Value.Null())));
            }
          });
    }
  }

  public static void handleErrors(RunState m) {
    if (m.goal.fault.isReentry() && m.goal.scriptCode().orElse(null) == ScriptCode.ERROR_HANDLER) {
      m.script().onError((arguments, result) -> interferes(m));
      m.note(new Scenario.HandleErrors());
    }
  }

  /** Interferes if this is the first script code that the hazard's own call has run. */
  private static boolean interferes(RunState m) {
    boolean due =
        m.goal.fault.isReentry()
            && !m.interfered
            && CallChain.passes(m.where, m.goal.hazard.site());
    if (due) {
      m.dispatcher.interfere(m);
    }
    return due;
  }

  /** A variable of the script that holds a new closure. */
  static Zval closure(RunState m, String label, Input.Origin author) {
    ZendClass type = new ZendClass("Closure");
    method(m, type, "__invoke", label, author);
    return m.script().object(type);
  }

  /** Ends with a value, an exception or, if the function is the script's, a fatal error. */
  @Override
  public void call(List<Zval> arguments, Zval result) {
    boolean interfered = author == Input.Origin.SCRIPT && interferes(m);
    Input call = m.decisions.input(label, author, "");
    List<String> endings = new ArrayList<>(List.of("", THROWS));
    if (author == Input.Origin.SCRIPT) {
      endings.add("ends in a fatal error");
    }
    if (m.progress.wantsFailure(m.where.site)) {
      Collections.swap(endings, 0, 1);
    }
    call.summary = m.decisions.choose(call, "ending", endings);
    call.notable = true;
    if (call.summary.isEmpty()) {
      Input value = m.decisions.input("the result of " + label, author, "");
      List<InputShapes.Shape> shapes =
          name.equals(TO_STRING) ? InputShapes.forSpecifier("S") : InputShapes.results(m);
      Zend.ZVAL_COPY_VALUE(result, Php7Inputs.make(m, value, shapes, InputShapes.Holder.RESULT, 0));
    }
    record(call.summary, result, interfered);
    if (call.summary.equals(THROWS)) {
      Zend.zend_throw_exception(null, label, 0);
    } else if (!call.summary.isEmpty()) {
      Zend.zend_error(Zend.E_ERROR, "fatal error");
    }
  }

  private void record(String ending, Zval result, boolean interfered) {
    Transcript transcript = m.transcript;
    if (transcript != null && author == Input.Origin.SCRIPT) {
      Answer answer =
          ending.isEmpty()
              ? new Answer.Returns(transcript.value(m, result))
              : ending.equals(THROWS) ? new Answer.Throws() : new Answer.Fatal();
      transcript.answer(owner, name, interfered ? new Answer.Interferes(answer) : answer);
    }
  }
}
