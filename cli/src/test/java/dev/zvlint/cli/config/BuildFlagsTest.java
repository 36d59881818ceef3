package dev.zvlint.cli.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a compilation database's flags do to the findings. */
class BuildFlagsTest extends Sandbox {
  private static final List<String> FOUND = List.of("src/a.c:4 warning leak");

  @BeforeEach
  void writeSource() throws IOException {
    write("zvlint.toml", "");
    write("src/a.c", "#if ON == 2\n" + leaks("f") + "#endif\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Wp,-UON,-DON=2",
        "-Wp,-D,ON=2",
        "-Xpreprocessor -D -Xpreprocessor ON=2",
        "@outer.rsp"
      })
  void aWrappedDefineCounts(String flags) throws IOException {
    write("build/outer.rsp", "-O2\r\n@inner.rsp\r\n");
    write("build/inner.rsp", "'-DON=1 + 1'");
    assertEquals(FOUND, findings("-p", database("build", flags)));
  }

  @Test
  void aLinkInEitherPathIsSeenThrough() throws IOException {
    Files.createDirectories(folder.resolve("build"));
    Files.createSymbolicLink(folder.resolve(".top"), folder);
    assertEquals(FOUND, findings("-p", database(".top/build", "-DON=2")));
    write(".deep/any", "");
    Files.createSymbolicLink(folder.resolve(".deep/link"), folder.resolve("build"));
    assertEquals(FOUND, findings("-p", database(".deep/link", "-DON=2")));
    workingDirectory = folder.resolve(".top");
    assertEquals(FOUND, findings("-p", database("build", "-DON=2")));
  }

  @Test
  void aForcedHeaderIsSoughtInTheDirectoryAndThenTheIncludeFolders() throws IOException {
    List<Path> headers = List.of(write("build/a.h", ""), write("inc/b.h", ""));
    write("inc/a.h", "");
    String flags = "-include a.h -Xclang -include-pch -Xclang x.pch -imacros b.h -I../inc";
    CompileCommands.Entry entry =
        CompileCommands.read(folder.resolve(database("build", flags)), console())
            .get(folder.resolve("src/a.c"));
    assertEquals(headers, entry.flags().forced());
    assertEquals(List.of(), entry.notices());
  }

  @Test
  void aForcedHeaderIsReadFirstAndAgainOnceItChanges() throws IOException {
    variables.put("ZVLINT_CACHE_DIR", ".cache");
    write("build/first.h", "#define ON 2\n");
    assertEquals(FOUND, findings("-p", database("build", "-include first.h")));
    write("build/first.h", "#define ON 3\n");
    assertEquals(List.of(), findings("-p", "db.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"HAVE_FEATURE", "PHP_VERSION_ID", "ZVAL_COPY", "RETURN_STR", "__GNUC__"})
  void undefineUndoesWhatZvlintAssumes(String macro) throws IOException {
    write("config.m4", "AC_DEFINE(HAVE_FEATURE, 1)\n");
    write("src/a.c", "#ifdef " + macro + "\n" + leaks("f") + "#endif\n");
    assertEquals(FOUND, findings());
    assertEquals(List.of(), findings("-U", macro));
    assertEquals(List.of(), findings("-p", database("build", "-U" + macro)));
    assertEquals(FOUND, findings("-p", "db.json", "-D", macro));
    write("zvlint.toml", "undefines = ['" + macro + "']");
    assertEquals(List.of(), findings());
  }

  @Test
  void aMissingFileDrawsANoticeAndALoopAnError() throws IOException {
    String said = run("check", "-p", database("build", "@gone.rsp -include gone.h")).out();
    assertTrue(
        said.contains("@gone.rsp were left out") && said.contains("-include gone.h was left out"),
        said);
    write("build/loop", "@loop");
    assertRefused("db.json:1: @loop includes itself", "check", "-p", database("build", "@loop"));
  }

  private String database(String directory, String flags) throws IOException {
    return write(
            "db.json",
            "[{\"directory\": \"%s\", \"file\": \"../src/a.c\", \"command\": \"cc %s\"}]"
                .formatted(directory, flags))
        .getFileName()
        .toString();
  }
}
