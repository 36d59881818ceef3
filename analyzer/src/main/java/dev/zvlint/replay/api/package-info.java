/**
 * Calls that leave the project. They go to the runtime's function of the same name, to replay's own
 * part of the engine (parameter parsing, callbacks, class entries), or to nobody, in which case the
 * result is an input.
 */
package dev.zvlint.replay.api;
