package dev.zvlint.c.tree;

/** A type with at most one name: a parameter, or what stands in a cast. */
public record TypeName(Specifier specifier, Declarator declarator) {}
