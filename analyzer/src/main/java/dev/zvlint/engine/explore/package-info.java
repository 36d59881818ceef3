/**
 * Explores all paths of one function to a fixed point, within a budget of steps. It then has what
 * was found reviewed, and returns the summary.
 */
package dev.zvlint.engine.explore;
