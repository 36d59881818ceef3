package dev.zvlint.engine.summary;

import dev.zvlint.event.Step;
import dev.zvlint.state.Path;
import dev.zvlint.state.premises.Premises;
import java.util.List;

/**
 * A demand, and what must hold of the inputs for the function to come to it.
 *
 * @param steps from the function's body down to the operation
 * @param premises what the path to it takes on trust
 */
public record Requirement(
    Precondition check,
    Path subject,
    List<InputCondition> guards,
    List<Step> steps,
    Premises premises) {}
