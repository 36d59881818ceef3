/** Finds the functions that a pointer in a field, a table or a parameter can hold. */
package dev.zvlint.engine.pointers;
