/**
 * Finds headers and expands macros, with a prelude in place of PHP's own headers. It records what
 * each file's result depends on, for the cache.
 */
package dev.zvlint.c.preprocess;
