package dev.zvlint.script;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a script can do to bring about one hazard. */
public sealed interface Scenario {
  /**
   * Calls that show the fault. Methods are all called on one object, the subject.
   *
   * @param intrusion the calls that an {@link Answer.Interferes} makes
   * @param functions the script's own, which the code calls by name
   * @param result what the last call should return, for {@link Symptom#RESULT_DIFFERS}
   * @param interferes script code takes a value away from the code that runs it
   * @param fatal the request ends in a fatal error
   * @param guarded the calls must pass a check on something that the script does not supply
   */
  record Calls(
      List<Step> steps,
      List<Step> intrusion,
      Map<String, List<Answer>> functions,
      Symptom symptom,
      Optional<Value> result,
      boolean interferes,
      boolean fatal,
      boolean guarded)
      implements Scenario {}

  record None(String reason) implements Scenario {}

  /**
   * A call of the PHP function or method that a C function, such as zif_foo, implements.
   *
   * @param onObject whether the code used a $this
   */
  record Call(String handler, boolean onObject, List<Argument> arguments) implements Step {}

  sealed interface Step {}

  /** Makes the subject without its constructor. */
  record Create(String classEntry) implements Step {}

  /** The result of the last call is the subject. */
  record Keep() implements Step {}

  /** A clone becomes the subject, and the original stays. */
  record Clone() implements Step {}

  record ReadProperties() implements Step {}

  /** Stores the subject in the suspect. */
  record CloseCycle() implements Step {}

  /** Installs an error handler that interferes. */
  record HandleErrors() implements Step {}

  /** An argument, under its arginfo name or else an empty one. */
  record Argument(String name, Value value) {}
}
