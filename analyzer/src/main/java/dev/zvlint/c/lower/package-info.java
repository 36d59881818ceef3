/**
 * Turns syntax trees into the IR's functions and declarations. Each class handles one part of the
 * grammar, and they call each other as the grammar nests.
 */
package dev.zvlint.c.lower;
