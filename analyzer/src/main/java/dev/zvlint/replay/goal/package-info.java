/**
 * What one replay seeks, and what is known before any run: the hazard, the fault that it predicts
 * and the values worth trying. All runs of a hazard share it.
 */
package dev.zvlint.replay.goal;
