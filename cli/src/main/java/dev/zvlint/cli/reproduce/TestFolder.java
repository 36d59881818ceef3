package dev.zvlint.cli.reproduce;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Where tests go. Each ends in a checksum, by which a later run knows its own unedited work. */
public record TestFolder(Path folder, Console console) {
  private static final String SEAL = "--CREDITS--\nWritten by zvlint reproduce. Checksum: ";
  private static final long LARGEST_TEST = 1 << 24;

  public Path fileOf(Reproducer test) {
    return folder.resolve(test.fileName());
  }

  /** False if another file has the test's name; that file stays as it is. */
  public boolean write(Reproducer test) {
    Path file = fileOf(test);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      String reason =
          e instanceof FileAlreadyExistsException ? "not a folder" : TextFiles.reason(e);
      throw new UserError("cannot write to " + console.show(folder) + ": " + reason);
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOwn(file)) {
      return false;
    }
    TextFiles.write(file, console.show(file), out -> out.write(sealed(test.text())));
    return true;
  }

  private static boolean isOwn(Path file) {
    try {
      if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          || Files.size(file) > LARGEST_TEST) {
        return false;
      }
      String text = Files.readString(file, StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
      int seal = text.lastIndexOf(SEAL);
      return seal >= 0 && text.equals(sealed(text.substring(0, seal)));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static String sealed(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(StandardCharsets.ISO_8859_1));
    return text + SEAL + String.format("%08x\n", checksum.getValue());
  }
}
