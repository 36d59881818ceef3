/**
 * What a function tells its callers: its exit states, what it demands of its inputs, and the
 * hazards that only some inputs lead to. All of it can be stored in the cache.
 */
package dev.zvlint.engine.summary;
