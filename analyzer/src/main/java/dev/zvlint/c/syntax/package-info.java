/**
 * Text, tokens and positions, which every stage of the C front end uses. It also holds the limits
 * on input, and the refusal that reports a breach of them.
 */
package dev.zvlint.c.syntax;
