/** Lowers calls on the collections and the Optional of {@code java.util}. */
package dev.zvlint.java.library;
