/**
 * Checks that read a project as a whole: what one function leaves in a field or a global, the
 * others must allow for. They rest on deeds, not on paths, and run after the cache.
 */
package dev.zvlint.engine.lifecycle;
