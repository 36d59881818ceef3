package dev.zvlint.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MentionsTest {
  private static final String FIRST =
      """
      struct box { int size; };
      int total;
      void fill(struct box *b) { b->size = 1; }
      void count(struct box *b) { if (b->size > total) { report(); } }
      """;

  @TempDir Path root;

  private Program read() {
    List<Path> sources = List.of(root.resolve("a.c"), root.resolve("b.c"));
    Optional<Path> cache = Optional.of(root.resolve("cache"));
    Request request =
        new Request(
            root,
            sources,
            List.of(),
            sources,
            PhpVersion.DEFAULT,
            Request.Flags.NONE,
            Map.of(),
            List.of(),
            1,
            cache);
    return new Session(request, Progress.SILENT).program();
  }

  private static void assertAnswers(Program program, List<Boolean> stored) {
    assertEquals(
        stored,
        program.functions().stream()
            .map(each -> each.blocks() instanceof Mentions.Stored)
            .toList());
    Mentions mentions = Mentions.of(program);
    Map.of(
            "size", List.of("fill", "count"),
            "box", List.of("fill", "count"),
            "total", List.of("count"),
            "report", List.of("count", "other"),
            "nothing", List.of())
        .forEach(
            (name, users) ->
                assertEquals(users, mentions.naming(name).stream().map(Function::name).toList()));
  }

  @Test
  void storedBodiesAnswerAsFreshOnesDo() throws IOException {
    Files.writeString(root.resolve("a.c"), FIRST);
    Files.writeString(root.resolve("b.c"), "void other(void) { report(); }\n");
    assertAnswers(read(), List.of(false, false, false));
    assertAnswers(read(), List.of(true, true, true));
    Files.writeString(root.resolve("b.c"), "\nvoid other(void) { report(); }\n");
    assertAnswers(read(), List.of(true, true, false));
  }
}
