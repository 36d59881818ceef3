/**
 * What each function does to fields, globals and its arguments, regardless of path: what it stores,
 * where that came from, and what it releases. The checks that read a project as a whole start here.
 */
package dev.zvlint.engine.deeds;
