package dev.zvlint.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final Root ROOT = new Root(Path.of("project").toAbsolutePath());
  private static final long DAY_MILLIS = 86_400_000;

  @TempDir Path folder;

  @Test
  void numbersTextsAndPathsComeBackAsTheyWere() {
    long[] numbers = {0, -1, 63, 64, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE};
    List<String> texts = List.of("", "é\0", "zval", "\ud800 alone", "zval", "漢".repeat(300), "");
    Encoder out = new Encoder(ROOT);
    Arrays.stream(numbers).forEach(out::number);
    out.texts(texts);
    out.path(Path.of("project/src/a.c").toAbsolutePath().toString());
    out.path(Path.of("project2/a.c").toAbsolutePath().toString());
    Store store = new Store(folder, Store.DEFAULT_BYTES);
    store.write(1, out);

    Decoder in = store.read(1, new Root(Path.of("moved").toAbsolutePath())).orElseThrow().open();
    Arrays.stream(numbers).forEach(number -> assertEquals(number, in.number()));
    List<String> read = new ArrayList<>();
    in.texts(read);
    assertEquals(texts, read);
    assertEquals(Path.of("moved/src/a.c").toAbsolutePath().toString(), in.path());
    assertEquals(Path.of("project2/a.c").toAbsolutePath().toString(), in.path());
  }

  @Test
  void anEntryCutShortOrChangedAnywhereIsMissing() throws IOException {
    Store store = new Store(folder, Store.DEFAULT_BYTES);
    store.write(1, content("some content"));
    Path entry = folder.resolve("1.zvc");
    byte[] whole = Files.readAllBytes(entry);
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
        Files.write(entry, damaged);
        assertEquals(Optional.empty(), text(store, 1));
      }
    }
    Files.write(folder.resolve("2.zvc"), whole);
    assertEquals(Optional.empty(), text(store, 2));
    Files.write(entry, whole);
    assertEquals(Optional.of("some content"), text(store, 1));
  }

  @Test
  void readersSeeWholeEntriesWhileOthersWrite() throws Exception {
    new Store(folder, Store.DEFAULT_BYTES).write(1, content("a".repeat(50_000)));
    List<Callable<Integer>> runs = new ArrayList<>();
    for (String letter : List.of("a", "b", "c", "d")) {
      runs.add(
          () -> {
            Store store = new Store(folder, Store.DEFAULT_BYTES);
            int whole = 0;
            for (int i = 0; i < 40; i++) {
              store.write(1, content(letter.repeat(50_000)));
              store.trim();
              String read = text(store, 1).orElseThrow();
              whole += read.equals(read.substring(0, 1).repeat(50_000)) ? 1 : 0;
            }
            return whole;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(runs.size());
    try {
      for (Future<Integer> whole : threads.invokeAll(runs)) {
        assertEquals(40, whole.get());
      }
    } finally {
      threads.shutdown();
    }
    assertEquals(List.of("1.zvc"), names());
  }

  @Test
  void theEntriesUnusedForLongestMakeRoom() throws IOException {
    Store store = new Store(folder, 3 * 4096);
    for (int key = 1; key <= 3; key++) {
      store.write(key, content("small"));
      age(key + ".zvc", 10 - key);
    }
    assertEquals(Optional.of("small"), text(store, 1));
    store.write(4, content("small"));
    store.trim();
    assertEquals(List.of("1.zvc", "3.zvc", "4.zvc"), names());
  }

  @Test
  void whatAKilledRunLeftIsRemovedAndOtherFilesAreNot() throws IOException {
    for (String name : List.of("killed.zvc-draft", "running.zvc-draft", "notes.txt")) {
      Files.write(folder.resolve(name), new byte[10_000]);
    }
    age("killed.zvc-draft", 1);
    age("notes.txt", 1);
    Store store = new Store(folder, 4096);
    store.write(1, content("small"));
    store.trim();
    assertEquals(List.of("1.zvc", "notes.txt", "running.zvc-draft"), names());
  }

  @Test
  void anotherBuildHasAnotherDigest() throws IOException {
    Files.writeString(folder.resolve("zvlint.jar"), "one");
    long first = Build.of(folder.resolve("zvlint.jar").toFile());
    assertEquals(first, Build.of(folder.resolve("zvlint.jar").toFile()));
    age("zvlint.jar", 1);
    assertNotEquals(first, Build.of(folder.resolve("zvlint.jar").toFile()));

    Store store = new Store(folder, Store.DEFAULT_BYTES);
    new Cache(store, ROOT, first).write(1, content("small"));
    assertTrue(new Cache(store, ROOT, first).read(1).isPresent());
    assertFalse(new Cache(store, ROOT, first + 1).read(1).isPresent());
  }

  private static Encoder content(String text) {
    Encoder out = new Encoder(ROOT);
    out.text(text);
    return out;
  }

  private static Optional<String> text(Store store, long key) {
    return store.read(key, ROOT).map(slice -> slice.open().text());
  }

  private void age(String name, int days) {
    File file = folder.resolve(name).toFile();
    assertTrue(file.setLastModified(System.currentTimeMillis() - days * DAY_MILLIS));
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
