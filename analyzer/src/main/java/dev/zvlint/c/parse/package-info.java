/**
 * Turns preprocessed tokens into syntax trees. No header need have been read: a name that nothing
 * declares is taken for a type, an attribute, a loop or a value by where it stands.
 */
package dev.zvlint.c.parse;
