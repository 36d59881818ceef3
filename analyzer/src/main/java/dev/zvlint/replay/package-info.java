/**
 * Tries to make each hazard happen on the reference runtime, and gives the verdict. {@link
 * dev.zvlint.replay.Search} varies the inputs, {@link dev.zvlint.replay.Trial} is one run, and
 * {@link dev.zvlint.replay.TrapJudge} decides whether its trap is the predicted fault. The
 * sub-packages are layers, lowest first: goal, run, inputs, memory, api, interpreter.
 */
package dev.zvlint.replay;
