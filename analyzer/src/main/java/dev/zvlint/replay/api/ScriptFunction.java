package dev.zvlint.replay.api;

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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP function, method or closure that the code calls. What it does is an input. */
final class ScriptFunction implements FunctionBody {
  private static final String THROWS = "throws";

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

  /** A variable of the script that holds a new closure. */
  static Zval closure(RunState m, String label, Input.Origin author) {
    ZendClass type = new ZendClass("Closure");
    method(m, type, "__invoke", label, author);
    return m.script().object(type);
  }

  /** Ends with a value, an exception or, if the function is the script's, a fatal error. */
  @Override
  public void call(List<Zval> arguments, Zval result) {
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
      Zend.ZVAL_COPY_VALUE(
          result, Php7Inputs.make(m, value, InputShapes.results(m), InputShapes.Holder.RESULT, 0));
    }
    record(call.summary, result);
    if (call.summary.equals(THROWS)) {
      Zend.zend_throw_exception(null, label, 0);
    } else if (!call.summary.isEmpty()) {
      Zend.zend_error(Zend.E_ERROR, "fatal error");
    }
  }

  private void record(String ending, Zval result) {
    Transcript transcript = m.transcript;
    if (transcript != null && author == Input.Origin.SCRIPT) {
      Answer answer =
          ending.isEmpty()
              ? new Answer.Returns(transcript.value(m, result))
              : ending.equals(THROWS) ? new Answer.Throws() : new Answer.Fatal();
      transcript.answer(owner, name, answer);
    }
  }
}
