/**
 * The turns that a path takes on trust, and where the values that decide them come from. They never
 * keep two states apart; they tell how sure a finding on the path is.
 */
package dev.zvlint.state.premises;
