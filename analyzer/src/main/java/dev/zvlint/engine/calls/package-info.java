/**
 * Finds what a call runs, and applies it: a model entry, one case of a summary, or unknown code. It
 * also tries the demands of a callee on the arguments of its caller.
 */
package dev.zvlint.engine.calls;
