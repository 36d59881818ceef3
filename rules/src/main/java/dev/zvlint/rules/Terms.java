package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.PhpVersion;

/** The names that a hazard's wording is made from. */
record Terms(Hazard hazard, PhpVersion php) {}
