/** The syntax tree of C and C++. A function's body stays in tokens until it is lowered. */
package dev.zvlint.c.tree;
