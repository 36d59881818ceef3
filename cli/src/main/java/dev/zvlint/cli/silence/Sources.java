package dev.zvlint.cli.silence;

import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;

/** Reads source files a second time, for their comments and the text of their findings. */
final class Sources {
  private Sources() {}

  /** An unreadable file is empty here: the analysis has reported it, and it has no findings. */
  static SourceText readOrEmpty(Path file) {
    try {
      return SourceText.read(file);
    } catch (UnreadableSource e) {
      return SourceText.of("");
    }
  }

  static String withoutSpace(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isWhitespace(text.charAt(i))) {
        kept.append(text.charAt(i));
      }
    }
    return kept.toString();
  }
}
