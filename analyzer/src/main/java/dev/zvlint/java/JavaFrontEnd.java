package dev.zvlint.java;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.SourceFile;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads Java that calls the reference runtime's API into the IR. */
public final class JavaFrontEnd {
  private JavaFrontEnd() {}

  /**
   * Lowers all of a project's Java files. There is one unit for each file that uses the API or
   * cannot be read; the others are passed over.
   */
  public static List<Unit> lower(List<Path> files, PhpVersion php) {
    List<Unit> units = new ArrayList<>();
    List<SourceFile> parsed = new ArrayList<>();
    for (Path file : files) {
      String path = file.toAbsolutePath().normalize().toString();
      try {
        SourceText text = SourceText.read(file);
        if (text.text().contains(RuntimeSignatures.PREFIX)) {
          SourceFile source = SourceFile.parse(path, text);
          if (source.usesApi()) {
            parsed.add(source);
          }
        }
      } catch (UnreadableSource e) {
        units.add(Unit.failed(path, e.reason()));
      }
    }
    if (!parsed.isEmpty()) {
      units.addAll(UnitLowering.lower(parsed, php));
    }
    units.sort(Comparator.comparing(Unit::path));
    return units;
  }
}
