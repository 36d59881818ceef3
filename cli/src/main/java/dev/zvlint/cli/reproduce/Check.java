package dev.zvlint.cli.reproduce;

import dev.zvlint.script.Symptom;
import java.util.List;

/**
 * How a test looks for a symptom.
 *
 * @param code runs {@code scenario} and prints the verdict
 * @param expected what it prints once the bug is mended
 * @param helpers the functions of helpers.php that it calls
 * @param needsValgrind whether the test may pass, bug and all, unless it runs under valgrind
 */
record Check(
    String code,
    String expected,
    List<String> helpers,
    List<String> environment,
    List<String> settings,
    boolean needsValgrind) {

  /** Without PHP's allocator, request memory still has a limit and is freed with its request. */
  private static final String TRACKED = "USE_TRACKED_ALLOC=1";

  /** The C library's allocator spoils what is freed, and often notices a second free. */
  private static final List<String> POISONED =
      List.of(
          "USE_ZEND_ALLOC=0",
          TRACKED,
          "MALLOC_PERTURB_=229",
          "GLIBC_TUNABLES=glibc.malloc.tcache_count=0");

  private static final List<String> SWEPT = List.of("report_memleaks=0");

  private static final String SURVIVES = "attempt('scenario');\necho \"done\\n\";\n";

  /** The check for a symptom. The result is a PHP expression, which only one symptom needs. */
  static Check of(Symptom symptom, String result) {
    return switch (symptom) {
      case MEMORY_GROWS ->
          plain(
              """
              // The first rounds fill PHP's own caches.
              memory_after(100);
              $before = memory_after(100);
              $lost = intdiv(memory_after(1000) - $before, 1000);
              echo $lost < 8 ? "no memory is lost\\n" : "each round loses $lost bytes\\n";
              """,
              "no memory is lost",
              "memory_after");
      case COUNT_FALLS ->
          plain(
              """
              attempt('scenario');
              $missing = missing_references();
              echo $missing ? "the count is $missing too low\\n" : "no reference is missing\\n";
              """,
              "no reference is missing",
              "missing_references");
      case COPY_CHANGES ->
          plain(
              "attempt('scenario');\necho changes();\n", "other holders see no change", "changes");
      case REFERENCE_MATTERS ->
          plain(
              """
              $with = print_r([attempt('scenario')], true);
              $without = print_r([attempt('without_reference')], true);
              echo $with === $without ? "a reference makes no difference\\n" : $with . $without;
              """,
              "a reference makes no difference");
      case RESULT_DIFFERS ->
          plain(
              "$result = attempt('scenario');\n"
                  + ("echo $result === " + result)
                  + " ? \"the result is right\\n\" : var_export($result, true);\n",
              "the result is right");
      case VARIABLE_UNCHANGED ->
          plain(
              """
              echo attempt('scenario') ? "the variable is set\\n" : "the variable is unchanged\\n";
              """,
              "the variable is set");
      case CRASH -> plain(SURVIVES, "done");
      case CONSTANT_WRITTEN ->
          plain(
              """
              // With opcache, constants lie in memory that can be made read-only.
              $opcache = PHP_EXTENSION_DIR . '/opcache.' . PHP_SHLIB_SUFFIX;
              $load = !extension_loaded('Zend OPcache') && is_file($opcache);
              restart_with(($load ? '-d ' . escapeshellarg("zend_extension=$opcache") : '')
                  . ' -d opcache.enable=1 -d opcache.enable_cli=1 -d opcache.protect_memory=1'
                  . ' -d opcache.file_update_protection=0 -d opcache.optimization_level=0');
              attempt('scenario');
              echo changes();
              """,
              "other holders see no change",
              "restart_with",
              "changes");
      case INVALID_ACCESS ->
          new Check(
              """
              // With MALLOC_PERTURB_, freed memory holds the first byte, and unset memory the second.
              $spoilt = 0;
              for ($round = 0; $round < 20; $round++) {
                  $result = print_r(attempt('scenario'), true);
                  $spoilt += substr_count($result, "\\xe5\\xe5\\xe5") + substr_count($result, "\\x1a\\x1a\\x1a");
              }
              echo $spoilt ? "the result holds freed memory\\n" : "done\\n";
              """,
              "done",
              List.of(),
              POISONED,
              List.of(),
              true);
      case PERSISTENT_MEMORY_LOST ->
          new Check(
              SURVIVES,
              "done",
              List.of(),
              List.of(TRACKED, "VALGRIND_OPTS=--leak-check=full --show-leak-kinds=definite"),
              SWEPT,
              true);
      case STALE_IN_NEXT_REQUEST ->
          new Check(
              "restart_with('--repeat 2');\n" + SURVIVES,
              "Executing for the first time...\ndone\nFinished execution, repeating...\ndone",
              List.of("restart_with"),
              POISONED,
              SWEPT,
              true);
    };
  }

  private static Check plain(String code, String expected, String... helpers) {
    return new Check(code, expected, List.of(helpers), List.of(), List.of(), false);
  }
}
