/** Lowered expressions with their C types. Literals are read and constants folded here. */
package dev.zvlint.c.values;
