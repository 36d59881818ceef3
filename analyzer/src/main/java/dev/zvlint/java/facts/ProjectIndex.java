package dev.zvlint.java.facts;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.java.types.ClassTable;
import dev.zvlint.java.types.SourceFile;
import java.util.List;

/** What lowering any one method needs to know of the others. */
public record ProjectIndex(
    PhpVersion php, ClassTable classes, EscapeAnalysis escapes, Throwables throwables) {
  public static ProjectIndex of(List<SourceFile> files, PhpVersion php) {
    ClassTable classes = ClassTable.of(files);
    return new ProjectIndex(php, classes, new EscapeAnalysis(classes), new Throwables(classes));
  }
}
