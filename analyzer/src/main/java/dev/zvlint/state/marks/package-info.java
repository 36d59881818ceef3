/**
 * Yes-or-no facts about a node, in groups that each answer one question. They are bits of one
 * {@code long}, and constants so that the compiler folds their unions: they are tested at every
 * node of every merge.
 */
package dev.zvlint.state.marks;
