/**
 * Turns preprocessed tokens into syntax trees with Eclipse CDT. Tokens are first repaired where a
 * macro from an unread header would break the grammar.
 */
package dev.zvlint.c.parse;
