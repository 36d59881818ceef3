package dev.zvlint.project.switches;

import dev.zvlint.project.switches.Condition.Constant;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The lines between two directives of one {@code #if}. Filled in as its file is scanned. */
final class Arm {
  final String path;
  final int firstLine;
  final @Nullable Arm outer;

  /** The arm before it in the same {@code #if}. */
  final @Nullable Arm earlier;

  final List<String> words;

  /** The macros that it defines itself. */
  final List<String> defines = new ArrayList<>();

  int lastLine;
  boolean hasCode;
  boolean hasError;
  Condition test = Constant.TRUE;

  /** Its test, after those of the arms around it and before it. */
  Condition reached = Constant.TRUE;

  /** That the arms around it are kept, and those before it are not. */
  Condition tested = Constant.TRUE;

  Arm(String path, int firstLine, @Nullable Arm outer, @Nullable Arm earlier, List<String> words) {
    this.path = path;
    this.firstLine = firstLine;
    this.outer = outer;
    this.earlier = earlier;
    this.words = words;
  }
}
