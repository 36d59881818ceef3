/**
 * Decides that something is wrong: a demand that a value does not meet, books that do not balance,
 * the wrong allocator. A check reports, leaves the matter to callers, or stays silent; it does not
 * run code.
 */
package dev.zvlint.engine.checks;
