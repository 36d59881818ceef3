/**
 * Turns Java's syntax trees into the IR. Each class handles one part of the grammar, and they call
 * each other as the grammar nests.
 */
package dev.zvlint.java.lower;
