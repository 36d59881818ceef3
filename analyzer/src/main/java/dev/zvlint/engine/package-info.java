/**
 * Decides in which order functions are analysed, on which thread, and which results come from the
 * cache. It is the only way in: the packages below it each use only those before them, from {@code
 * facts} up to {@code explore}.
 */
package dev.zvlint.engine;
