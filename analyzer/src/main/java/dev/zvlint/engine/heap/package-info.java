/**
 * Loads, stores, reference counts, copy-on-write and hash tables, on the abstract heap. Books are
 * settled here when a value goes out of view.
 */
package dev.zvlint.engine.heap;
