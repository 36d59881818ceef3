package dev.zvlint.cache;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A folder of entries that any number of processes share without locks. An entry appears whole, by
 * a rename, and ends in a digest. Whatever goes wrong, the entry is just missing.
 */
public final class Store {
  public static final long DEFAULT_BYTES = 256L << 20;

  private static final String ENTRY = ".zvc";
  private static final String DRAFT = ".zvc-draft";
  private static final long BLOCK_BYTES = 4096;
  private static final long HOUR_MILLIS = 3_600_000;

  /** The folder is listed once for each such part of its size that is added to it. */
  private static final int PARTS = 32;

  private final Path folder;
  private final long mostBytes;
  private volatile boolean made;

  /** By how many bytes this run has grown the folder since it last trimmed it. */
  private final AtomicLong grown = new AtomicLong();

  private record Listed(File file, long bytes, long used) {}

  public Store(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  Optional<Slice> read(long key, Root root) {
    File file = fileOf(key).toFile();
    long size = file.length();
    if (size < Long.BYTES || size > mostBytes) {
      return Optional.empty();
    }
    byte[] bytes;
    try (InputStream in = new FileInputStream(file)) {
      bytes = in.readAllBytes();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
    int length = bytes.length - Long.BYTES;
    if (length < 0 || ByteBuffer.wrap(bytes).getLong(length) != seal(key, bytes, length)) {
      return Optional.empty();
    }
    long now = System.currentTimeMillis();
    if (file.lastModified() < now - HOUR_MILLIS) {
      file.setLastModified(now);
    }
    return Optional.of(new Slice(root, bytes, 0, length));
  }

  void write(long key, Encoder content) {
    int length = content.slice().length();
    byte[] bytes = content.toBytes(Long.BYTES);
    ByteBuffer.wrap(bytes).putLong(length, seal(key, bytes, length));
    Path entry = fileOf(key);
    String unique = Long.toHexString(Digest.mix(key, System.nanoTime()));
    File draft = folder.resolve(unique + DRAFT).toFile();
    try {
      createFolder();
      if (!draft.createNewFile()) {
        return;
      }
      try (OutputStream out = new FileOutputStream(draft)) {
        out.write(bytes);
      }
      grown.addAndGet(Math.max(0, onDisk(bytes.length) - onDisk(entry.toFile().length())));
      Files.move(draft.toPath(), entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException unwritable) {
      draft.delete();
    }
  }

  /** Drops the entries unused for longest until the rest fit, and what killed runs left. */
  void trim() {
    // Listing a full folder takes longer than a short run, so small runs take turns by lot.
    long lot = Math.floorMod(Digest.mix(0, System.nanoTime()), Math.max(1, mostBytes / PARTS));
    File[] files = grown.getAndSet(0) > lot ? folder.toFile().listFiles() : null;
    if (files == null) {
      return;
    }
    List<Listed> entries = new ArrayList<>();
    long total = 0;
    for (File file : files) {
      if (file.getName().endsWith(ENTRY)) {
        Listed entry = new Listed(file, onDisk(file.length()), file.lastModified());
        entries.add(entry);
        total += entry.bytes();
      } else if (file.getName().endsWith(DRAFT)
          && file.lastModified() < System.currentTimeMillis() - HOUR_MILLIS) {
        file.delete();
      }
    }
    if (total > mostBytes) {
      entries.sort(Comparator.comparingLong(Listed::used));
    }
    for (int i = 0; i < entries.size() && total > mostBytes; i++) {
      entries.get(i).file().delete();
      total -= entries.get(i).bytes();
    }
  }

  /** Entries spell out the user's code, so a new folder is the user's alone. */
  private void createFolder() throws IOException {
    if (!made && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
    }
    made = true;
  }

  private Path fileOf(long key) {
    return folder.resolve(Long.toHexString(key) + ENTRY);
  }

  private static long seal(long key, byte[] bytes, int length) {
    return Digest.mix(key, Digest.of(bytes, length));
  }

  private static long onDisk(long bytes) {
    return (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
  }
}
