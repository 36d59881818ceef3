package dev.zvlint.java;

import dev.zvlint.ir.PhpVersion;
import java.util.List;

/** What lowering any one method needs to know of the others. */
record Project(PhpVersion php, Classes classes, Escapes escapes, Throwables throwables) {
  static Project of(List<SourceFile> files, PhpVersion php) {
    Classes classes = Classes.of(files);
    return new Project(php, classes, new Escapes(classes), new Throwables(classes));
  }
}
