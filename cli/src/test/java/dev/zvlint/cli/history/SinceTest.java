package dev.zvlint.cli.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.GitSandbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SinceTest extends GitSandbox {
  private static final String MAKE = "\tzend_string *s = zend_string_init(\"a\", 1, 0);\n";
  private static final String EXIT = "\tif (ZEND_NUM_ARGS() > 1) {\n\t\treturn;\n\t}\n";
  private static final String END = "\tzend_string_release(s);\n}\n";
  private static final String HEAD = "PHP_FUNCTION(f)\n{\n";

  @Test
  void showsOnlyWhatIsNewAndTouchesNothing() throws IOException {
    write("a.c", leaks("old") + leaks("moved"));
    write("renamed.c", leaks("kept"));
    commit();
    sh("git mv renamed.c other.c");
    write("a.c", "\n" + leaks("old") + releasesTwice("added"));
    write("untracked.c", leaks("moved") + leaks("old"));
    String state = "cksum .git/index *.c; ls -A; git stash list";
    String before = sh(state);
    assertEquals(
        List.of("a.c:10 error double-release", "untracked.c:7 warning leak"),
        findings("--since", "HEAD"));
    assertTrue(run("check", "--since", "HEAD").out().contains("3 already at HEAD"));
    assertEquals(before, sh(state));
  }

  @Test
  void showsWhatAChangeCausesInAnUnchangedFile() throws IOException {
    write("ext/drop.c", "void drop(zend_string *s) { zend_string_release(s); }\n");
    write("ext/a.c", HEAD + MAKE + "\tdrop(s);\n}\n" + leaks("old"));
    write("ext/zvlint.toml", "");
    commit();
    write("ext/drop.c", "void drop(zend_string *s) { }\n");
    workingDirectory = folder.resolve("ext");
    assertEquals(List.of("a.c:3 warning leak"), findings("--since", "HEAD"));
  }

  @Test
  void bothSidesSeeTheFilesThatGitIgnoresAndTheSameFlags() throws IOException {
    write(".gitignore", "config.h\ndb.json\n");
    write("config.h", "#define ON 1\n");
    write("inc/more.h", "#define MORE 1\n");
    write("db.json", "[{\"directory\": \".\", \"file\": \"a.c\", \"command\": \"cc -DDB -Iinc\"}]");
    String test = "#include \"config.h\"\n#include <more.h>\n#if ON && MORE && DB\n";
    write("a.c", test + leaks("old") + "#endif\n");
    commit();
    assertEquals(1, findings("-p", "db.json").size());
    assertEquals(List.of(), findings("-p", "db.json", "--since", "HEAD"));
  }

  @Test
  void ofTwoMistakesThatAreAlikeTheAddedOneIsNew() throws IOException {
    String block = "\t{ char *p = emalloc(1); }\n";
    write("a.c", HEAD + "\tint n = 0;\n" + block + "}\n");
    commit();
    write("a.c", HEAD + block + "\tint n = 0;\n" + block + "}\n");
    assertEquals(List.of("a.c:3 warning leak"), findings("--since", "HEAD"));
  }

  @Test
  void aSubmoduleIsComparedWithTheCommitThatWasRecordedForIt() throws IOException {
    write("sub/a.c", leaks("old"));
    sh("cd sub && git init -q && git add -A && git commit -q -m one");
    commit();
    write("sub/a.c", leaks("old") + leaks("added"));
    sh("cd sub && git commit -q -a -m two");
    assertEquals(List.of("sub/a.c:7 warning leak"), findings("--since", "HEAD"));
  }

  @Test
  void aBadNameIsRefused() throws IOException {
    write("a.c", CLEAN);
    assertRefused("--since: no commit 'nope' in the repository in .", "check", "--since", "nope");
    sh("rm -rf .git");
    assertRefused("--since: . is not in a git repository", "check", "--since", "HEAD");
  }

  @Test
  void anAlertStandsAtANewEarlyReturnButKeepsItsFingerprint() throws IOException {
    write("a.c", HEAD + MAKE + EXIT + END);
    JsonNode result = alert();
    assertEquals(5, line(result));
    assertEquals(3, result.at("/relatedLocations/0/physicalLocation/region/startLine").asInt());
    run("baseline");
    assertTrue(
        read("zvlint-baseline.txt")
            .contains(result.at("/partialFingerprints/zvlint~1v1").asText("none")));
    assertTrue(run("check", "--no-baseline", "--format", "github").out().contains(",line=5,"));
  }

  @Test
  void anAlertStandsOnTheStepThatChanged() throws IOException {
    write("a.c", HEAD + EXIT + "}\n");
    commit();
    write("a.c", HEAD + MAKE + EXIT + END);
    assertEquals(3, line(alert("--diff-base", "HEAD")));
    assertEquals(3, line(alert("--since", "HEAD")));
  }

  @Test
  void aValueThatIsLostAtTheEndIsShownWhereItWasAcquired() throws IOException {
    write("a.c", leaks("f"));
    assertEquals(3, line(alert()));
  }

  private JsonNode alert(String... args) throws IOException {
    List<String> all = new ArrayList<>(List.of("check", "--format", "sarif"));
    all.addAll(List.of(args));
    return new ObjectMapper()
        .readTree(run(all.toArray(String[]::new)).out())
        .at("/runs/0/results/0");
  }

  private static int line(JsonNode result) {
    return result.at("/locations/0/physicalLocation/region/startLine").asInt();
  }
}
