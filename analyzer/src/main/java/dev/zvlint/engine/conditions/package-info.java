/**
 * Integer arithmetic, type tags and branch conditions. It narrows a state to the paths on which a
 * condition holds, and ends those on which it cannot.
 */
package dev.zvlint.engine.conditions;
