/**
 * Reads Java that calls the reference runtime's API into the IR, as the calls that the same code
 * makes in C. The sub-packages are layers, lowest first: types, facts, emit, lower.
 */
package dev.zvlint.java;
