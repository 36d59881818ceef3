package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathNamesTest {
  @ParameterizedTest
  @CsvSource({
    "/p, /p/src/a.c, src/a.c, src/a.c",
    "/, /p/a.c, p/a.c, p/a.c",
    "/p/src, /p/src2/a.c, ../src2/a.c, file:///p/src2/a.c",
    "/p/q, /r/a b.c, ../../r/a b.c, file:///r/a%20b.c",
    "/p, /p/é:漢#?%.c, é:漢#?%.c, %C3%A9%3A%E6%BC%A2%23%3F%25.c"
  })
  void namesAPathFromAFolder(String folder, String path, String name, String uri) {
    PathNames names = new PathNames(Path.of(folder));
    assertEquals(name, names.of(path));
    assertEquals(uri, names.uri(path));
  }
}
