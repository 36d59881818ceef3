/** Applies fixes to the bytes of files: in memory first, then on disk or as a patch. */
package dev.zvlint.cli.fix;
