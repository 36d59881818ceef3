/**
 * What lowering one method needs to know of the whole project. That is which objects outlive the
 * code that makes them, and which exceptions there are.
 */
package dev.zvlint.java.facts;
