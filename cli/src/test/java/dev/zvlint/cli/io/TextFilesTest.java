package dev.zvlint.cli.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextFilesTest extends Sandbox {
  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = write("list", "old");
    TextFiles.Content failing =
        out -> {
          out.write("half");
          out.flush();
          throw new IOException("No space left on device");
        };
    UserError error = assertThrows(UserError.class, () -> TextFiles.write(file, "list", failing));
    assertEquals("cannot write list: No space left on device", error.getMessage());
    assertEquals("old", read("list"));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), write("target", "old"));
    TextFiles.write(link, "link", out -> out.write("new"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", read("target"));
  }
}
