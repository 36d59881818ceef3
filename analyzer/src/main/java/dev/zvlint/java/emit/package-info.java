/**
 * A function under construction: its graph, its locals and where its jumps lead. It knows nothing
 * of Java's statements.
 */
package dev.zvlint.java.emit;
