/**
 * The classes, methods and types of a Java project, and the signatures of the runtime. Expressions
 * and variables carry these types while they are lowered.
 */
package dev.zvlint.java.types;
