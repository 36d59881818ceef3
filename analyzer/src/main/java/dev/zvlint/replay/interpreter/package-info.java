/**
 * Runs the IR, one instruction at a time, and sends each call to whoever can run it. {@link
 * dev.zvlint.replay.interpreter.SimulatedCaller} plays the code that calls the function and lives
 * on after it.
 */
package dev.zvlint.replay.interpreter;
