/** What names stand for: variables, types, functions, classes, templates and namespaces. */
package dev.zvlint.c.scope;
