package dev.zvlint.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bundled library's files that never touch the Zend API are context. */
class BundlesTest extends Sandbox {
  private static final String FREES_TWICE =
      "void twice(void)\n{\n\tchar *p = malloc(1);\n\tfree(p);\n\tfree(p);\n}\n";

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(run("check", "--format=json").out()).required("summary");
  }

  @ParameterizedTest
  @ValueSource(strings = {"third_party/zip", "deps", "src/libzip", "licensed"})
  void aLibraryIsCheckedOnlyWhenItIsNamed(String library) throws IOException {
    write("a.c", CLEAN);
    write("licensed/LICENSE", "");
    write(library + "/zip.c", FREES_TWICE);

    assertEquals(List.of(), findings("--confidence=low"));
    JsonNode summary = summary();
    assertEquals(library, summary.at("/libraries/0/path").asText());
    assertEquals(1, summary.required("bundled").asInt());
    assertEquals(2, summary.required("census").asInt());
    String text = run("check").out();
    assertTrue(text.contains("note: " + library + ": a bundled library"), text);
    assertTrue(text.contains("1 of 2 functions in 1 file (1 in bundled libraries)."), text);
    List<String> named = List.of(library + "/zip.c:5 error double-release");
    assertEquals(named, findings("--confidence=low", library));
    assertEquals(named, findings("--confidence=low", library + "/zip.c"));
  }

  @Test
  void ownCodeAndCodeThatTouchesZendAreChecked() throws IOException {
    write("ext/LICENSE", "");
    write("ext/config.m4", "");
    write("ext/util/plain.c", FREES_TWICE);
    write("ext/vendor/php/copied.c", leaks("copied"));
    write("zvlint.toml", "confidence = \"low\"\n");

    assertEquals(
        List.of(
            "ext/util/plain.c:5 error double-release", "ext/vendor/php/copied.c:3 warning leak"),
        findings());
  }

  @Test
  void aLibraryIsReadAsFarAsCallsLead() throws IOException {
    write("deps/z/open.c", "char *z_open(void) { return z_alloc(); }\n");
    write("deps/z/alloc.c", "char *z_alloc(void) { return malloc(8); }\n");
    write("a.c", "PHP_FUNCTION(a)\n{\n\tchar *z = z_open();\n\tefree(z);\n}\n");

    assertEquals(List.of("a.c:4 error allocator-mismatch"), findings("--confidence=low"));
  }
}
