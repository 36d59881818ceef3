/**
 * Reads C and C++ as bare tokens and braces. It shares nothing with the front end, so that it can
 * tell when the front end loses code.
 */
package dev.zvlint.census;
