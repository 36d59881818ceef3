package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --all-configurations}, and several versions of PHP in one run. */
class ConfigurationsTest extends Sandbox {
  private static final String ALL = "--all-configurations";

  private static String under(String directive, String code) {
    return directive + "\n" + code + "#endif\n";
  }

  private JsonNode report(String... flags) throws IOException {
    List<String> args = new ArrayList<>(List.of("check", "--format=json", "--no-replay"));
    args.addAll(List.of(flags));
    return new ObjectMapper().readTree(run(args.toArray(String[]::new)).out());
  }

  /** Each finding as its function and the configuration that it names. */
  private List<String> found(String... flags) throws IOException {
    List<String> found = new ArrayList<>();
    for (JsonNode finding : report(flags).required("findings")) {
      String function = finding.required("function").asText().replace("zif_", "");
      found.add((function + " " + finding.path("configuration").asText()).strip());
    }
    return found;
  }

  private int readings() throws IOException {
    return report(ALL).at("/summary/configurations").size();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "#ifdef ZTS; -DZTS",
        "#if ZEND_DEBUG; -DZEND_DEBUG",
        "#ifdef PHP_WIN32; -DPHP_WIN32",
        "#if PHP_VERSION_ID < 80000; --php 7.4",
        "#if PHP_VERSION_ID >= 80300 && PHP_VERSION_ID < 80400; --php 8.3",
        "#if ZEND_MODULE_API_NO < 20180731 && defined(ZTS); --php 7.2 -DZTS",
        "#if LIBFOO_VERSION < 0x0105; -DLIBFOO_VERSION=260",
        "#if SIZEOF_ZEND_LONG == 4; -DSIZEOF_ZEND_LONG=4",
        "#if FOO_AT_LEAST(1, 2); '''-DFOO_AT_LEAST(...)'''"
      })
  void anArmIsCheckedAndItsFindingNamesTheFlags(String directive, String flags) throws IOException {
    write("a.c", leaks("always") + under(directive, leaks("sometimes")));

    assertEquals(List.of("always"), found());
    assertEquals(List.of("always", "sometimes " + flags), found(ALL));
    assertEquals(List.of("always", "sometimes"), found(flags.replace("'", "").split(" ", -1)));
    assertEquals(0, report(ALL).at("/summary/leftOut").asInt());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#if 0",
        "#ifdef notdef",
        "#if defined(ZTS) && !defined(ZTS)",
        "#if defined(PHP_WIN32) && defined(__APPLE__)",
        "#if defined(_WIN32) && defined(__linux__)",
        "#if PHP_MAJOR_VERSION == 7 && PHP_VERSION_ID >= 80000",
        "#define VERBOSE 0\n#if VERBOSE",
        "#if defined(A) && defined(B)\n#error choose one\n#endif\n#if defined(A) && defined(B)",
        "#if PHP_VERSION_ID < 80000\n#error too old\n#endif\n#if PHP_VERSION_ID < 70300",
        "#ifdef __cplusplus"
      })
  void anArmThatNoBuildKeepsIsLeftOut(String directive) throws IOException {
    write("a.c", CLEAN + under(directive, leaks("never")));

    assertEquals(List.of(), found(ALL));
    assertEquals(1, report(ALL).at("/summary/leftOut").asInt());
  }

  @Test
  void switchesThatDoNotClashShareAReading() throws IOException {
    StringBuilder text = new StringBuilder(CLEAN);
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      text.append(under("#ifdef WITH_" + i + "X", leaks("f" + i)));
      expected.add("f" + i + " -DWITH_" + i + "X");
    }
    write("a.c", text.toString());

    assertEquals(expected, found(ALL));
    assertEquals(1, readings());
  }

  @Test
  void aMacroOfTheProjectIsSetThroughItsOwnCondition() throws IOException {
    write("a.h", "#if PHP_VERSION_ID < 80100\n#define NEEDS_SHIM 1\n#endif\n");
    write("a.c", "#include \"a.h\"\n" + CLEAN + under("#ifdef NEEDS_SHIM", leaks("shim")));
    assertEquals(List.of("shim --php 8.0"), found(ALL));
  }

  @Test
  void aSwitchThatConfigureSetsIsTakenAwayInAHeaderToo() throws IOException {
    write("config.m4", "AC_DEFINE(HAVE_FOO, 1, [foo])\n");
    write("a.h", under("#ifdef HAVE_FOO", CLEAN + "#else\n" + leaks("fallback")));
    write("a.c", "#include \"a.h\"\n");

    assertEquals(1, report().at("/summary/leftOut").asInt());
    assertEquals(List.of("fallback -UHAVE_FOO"), found(ALL));
  }

  @Test
  void aLibrarysConstantsStayDistinct() throws IOException {
    String code =
        leaks("a")
            .replace(
                "}",
                "\tif (lib() == OPT_A && OPT_A != OPT_B) return;\n\tzend_string_release(s);\n}");
    write("a.c", CLEAN + under("#if defined(OPT_A) && defined(OPT_B)", code));
    assertEquals(List.of("a -DOPT_A=OPT_A -DOPT_B=OPT_B"), found(ALL, "--confidence=low"));
  }

  @Test
  void codeThatLosesWhatItUsesIsNotPartOfThatBuild() throws IOException {
    write("config.m4", "AC_DEFINE(HAVE_FOO, 1, [foo])\n");
    write("a.h", under("#ifdef HAVE_FOO", "#define foo_open() 0\n#else\n" + CLEAN));
    String guarded = "\tif (foo_open() != 0) return;\n\tzend_string_release(s);\n}";
    write("a.c", "#include \"a.h\"\n" + leaks("a").replace("}", guarded));

    assertEquals(1, found("-UHAVE_FOO", "--confidence=low").size());
    assertEquals(List.of(), found(ALL, "--confidence=low"));
    assertEquals(1, readings());
  }

  @Test
  void aCallerIsCheckedAgainWhenOnlyItsCalleeDiffers() throws IOException {
    write(
        "helper.c",
        "void drop(zend_string *s)\n{\n#ifndef ZTS\n\tzend_string_release(s);\n#endif\n}\n"
            + under("#ifdef ZTS", CLEAN));
    write("a.c", leaks("caller").replace("}", "\tdrop(s);\n}"));

    assertEquals(List.of(), found());
    assertEquals(List.of("caller -DZTS"), found(ALL));
    assertEquals(List.of("caller -DZTS"), found(ALL, "a.c"));
  }

  @Test
  void oneReturnThatLosesTheValueOfEitherArmIsOneFinding() throws IOException {
    write(
        "a.c",
        """
        PHP_FUNCTION(either)
        {
        #ifdef ZTS
        \tzend_string *s = zend_string_alloc(1, 0);
        #else
        \tzend_string *s = zend_string_init("a", 1, 0);
        #endif
        }
        """);
    assertEquals(List.of("either"), found(ALL));
  }

  @Test
  void whatTheUserSetsOrDeclaresStaysSo() throws IOException {
    write("package.xml", "<required><php>\n<min>8.0.0</min></php></required>\n");
    write(
        "a.c",
        CLEAN
            + under("#if LEVEL > 1", leaks("a"))
            + under("#if PHP_MAJOR_VERSION < 8", leaks("b")));

    assertEquals(List.of("a -DLEVEL=2"), found(ALL));
    assertEquals(List.of(), found(ALL, "-DLEVEL=1"));
  }

  @Test
  void severalVersionsGiveEachFindingOnce() throws IOException {
    write(
        "a.c",
        leaks("both")
            + under("#if PHP_MAJOR_VERSION < 8", leaks("old"))
            + under("#if PHP_VERSION_ID >= 80100", leaks("recent"))
            + under("#if PHP_VERSION_ID < 70400", leaks("older")));
    List<String> expected = List.of("both", "old --php 7.4", "recent --php 8.1,8.4");

    assertEquals(expected, found("--php", "7.4,8.4,8.1"));
    assertEquals(expected, found("--php", "7.4,8.4,8.1", ALL));
    write("zvlint.toml", "php = [\"8.1\", \"7.4\", \"8.4\"]\n");
    assertEquals(expected, found());
    assertRefused(
        "--php: unsupported PHP version ''; use 5.6, 7.0 to 7.4, or 8.0 to 8.5",
        "check",
        "--php=7.4,");
  }

  @Test
  void aPhp5FolderStaysPhp5InEveryConfiguration() throws IOException {
    write("php7/a.c", CLEAN + under("#ifdef ZTS", leaks("modern")));
    String legacy =
        "PHP_FUNCTION(NAME)\n{\n\tzval *z;\n\tMAKE_STD_ZVAL(z);\n\tZVAL_STRING(z, \"a\", 1);\n";
    String correct = legacy + "\tadd_assoc_string(z, \"a\", \"b\", 1);\n\tzval_ptr_dtor(&z);\n}\n";
    write("php5/a.c", correct + under("#ifdef ZTS", legacy.replace("NAME", "legacy") + "}\n"));

    assertEquals(List.of("legacy -DZTS", "modern -DZTS"), found(ALL));
  }

  @Test
  void aBaselineAndCommentsWorkInEveryConfiguration() throws IOException {
    String leak = "\t{ zend_string *s = zend_string_init(\"a\", 1, 0); }\n";
    String silenced = leaks("quiet").replace(";", "; // zvlint: ignore[leak] on purpose");
    write(
        "a.c",
        "PHP_FUNCTION(twins)\n{\n"
            + under("#ifdef ZTS", leak)
            + leak
            + "}\n"
            + under("#ifdef ZTS", silenced));
    run("baseline");
    write("zvlint.toml", "all-configurations = true\n");

    JsonNode report = report();
    assertEquals(1, report.required("findings").size());
    assertEquals(4, report.at("/findings/0/line").asInt());
    assertEquals(1, report.at("/summary/baselined").asInt());
    assertEquals(1, report.at("/summary/suppressed").asInt());
    assertTrue(report.at("/summary/unusedSuppressions").isEmpty());
    run("baseline");
    assertEquals(List.of(), found());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "concise", "json", "sarif", "github", "markdown", "html"})
  void everyFormatNamesTheConfiguration(String format) throws IOException {
    write(
        "a.c",
        CLEAN
            + under("#ifdef ZTS", leaks("a"))
            + under("#ifdef OTHER", leaks("b").replace("}", "\tzend_string_release(s);\n}")));
    String out = run("check", ALL, "--format", format).out().replace("-DOTHER -DZTS", "");

    assertTrue(out.contains("-DZTS"), out);
    assertFalse(out.contains("-DOTHER"), out);
  }

  @Test
  void aFindingIsReplayedInItsOwnConfiguration() throws IOException {
    write("a.c", CLEAN + under("#ifdef ZTS", releasesTwice("a")));
    String out = run("check", ALL, "--format=json").out();
    assertEquals("confirmed", new ObjectMapper().readTree(out).at("/findings/0/replay").asText());
  }

  @Test
  void anArmThatCannotBeParsedIsListed() throws IOException {
    write("a.c", "void f(void)\n{\n#ifdef ZTS\n\tint = = 1;\n#endif\n}\n");

    JsonNode summary = report(ALL).required("summary");
    assertEquals(1, summary.required("analysed").asInt());
    assertTrue(
        summary.at("/skipped/0/reason").asText().endsWith("(with -DZTS)"), summary.toString());
  }

  @Test
  void rowsThatASwitchLeavesAtFileScopeAreNoFunctions() throws IOException {
    write("a.c", under("#ifdef AS_ROWS", "PHP_FE(a, NULL)\nPHP_FE(b, NULL)\n") + ";\n" + CLEAN);
    assertEquals(1, report(ALL).at("/summary/census").asInt());
  }

  @Test
  void theCacheChangesNothing() throws IOException {
    write(
        "a.c",
        leaks("a")
            + under("#ifdef ZTS", leaks("b"))
            + under("#if PHP_MAJOR_VERSION < 8", leaks("c")));
    JsonNode plain = report(ALL, "--no-cache");
    variables.put("ZVLINT_CACHE_DIR", folder.resolve(".cache").toString());

    assertEquals(plain, report(ALL));
    assertTrue(folder.resolve(".cache").toFile().isDirectory());
    assertEquals(plain, report(ALL));
  }
}
