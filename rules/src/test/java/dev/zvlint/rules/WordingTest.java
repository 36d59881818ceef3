package dev.zvlint.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8.2 | BORROWED_RETURNED | STRING | str | '' | RETURN_STR | RETURN_STR_COPY
          8.0 | BORROWED_RETURNED | OBJECT | obj | '' | RETURN_OBJ | RETURN_OBJ_COPY
          7.4 | BORROWED_RETURNED | OBJECT | obj | '' | RETURN_OBJ | GC_ADDREF(obj)
          7.2 | BORROWED_RETURNED | OBJECT | obj | '' | RETURN_OBJ | GC_REFCOUNT(obj)++
          8.2 | BORROWED_STORED | VALUE | zvp | '' | ZVAL_COPY_VALUE | ZVAL_COPY
          8.2 | BORROWED_HANDED_OVER | STRING | str | '' | add_assoc_str | zend_string_copy(str)
          8.2 | BORROWED_HANDED_OVER | STRING | zvp | '' | add_assoc_zval | Z_TRY_ADDREF_P(zvp)
          8.2 | BORROWED_HANDED_OVER | VALUE | &zv | '' | add_assoc_zval | Z_TRY_ADDREF(zv)
          8.2 | BORROWED_HANDED_OVER | VALUE | s->field | '' | add_assoc_zval | Z_TRY_ADDREF_P
          5.6 | BORROWED_HANDED_OVER | ZVAL | zvpp | '' | add_assoc_zval | Z_ADDREF_PP(zvpp)
          8.2 | LOST | STRING | str | zend_string_init | '' | zend_string_release(str)
          8.2 | LOST | STRING | zv | ZVAL_STRING | '' | zval_ptr_dtor(&zv)
          8.2 | LOST | STRING | args[1] | ZVAL_STRING | '' | zval_ptr_dtor(&args[1])
          8.2 | LOST | ARRAY | s->field | array_init | '' | zval_ptr_dtor
          8.2 | LOST | ARRAY | ht | zend_new_array | '' | zend_array_release(ht)
          7.4 | LOST | ARRAY | ht | zend_new_array | '' | zend_array_destroy(ht)
          5.6 | LOST | ZVAL | zvp | MAKE_STD_ZVAL | '' | zval_ptr_dtor(&zvp)
          5.6 | LOST | ARRAY | zv | array_init | '' | zval_dtor(&zv)
          8.2 | LOST | BUILDER | buf | smart_str_appends | '' | smart_str_free(&buf)
          8.2 | LOST | BUILDER | buf | smart_string_appends | '' | smart_string_free(&buf)
          8.2 | LOST | BLOCK | ptr | estrdup | '' | efree(ptr)
          8.2 | LOST | BLOCK | ptr | malloc | '' | free(ptr)
          8.2 | SHARED_WRITTEN | ARRAY | zvp | '' | add_assoc_long | SEPARATE_ARRAY(zvp)
          5.6 | SHARED_WRITTEN | ZVAL | zvp | '' | add_assoc_long | SEPARATE_ZVAL_IF_NOT_REF
          8.2 | SHARED_WRITTEN | ARRAY | Z_ARRVAL_P(zvp) | '' | zend_hash_del | SEPARATE_ARRAY(zvp)
          8.2 | SHARED_CONVERTED | VALUE | zvp | '' | convert_to_long | zval_get_long
          8.2 | UNGUARDED_COUNT | VALUE | zvp | '' | Z_DELREF_P | Z_TRY_DELREF_P
          8.0 | UNGUARDED_COUNT | ARRAY | ht | '' | GC_ADDREF | GC_TRY_ADDREF
          8.0 | UNGUARDED_COUNT | ARRAY | ht | '' | GC_DELREF | Z_REFCOUNTED_P
          8.2 | IMMUTABLE_COUNTED | STRING | str | '' | GC_ADDREF | zend_string_addref
          7.4 | REFERENCE_SLOT_OVERWRITTEN | VALUE | zvp | '' | ZVAL_LONG | ZEND_TRY_ASSIGN_REF_LONG
          7.3 | REFERENCE_SLOT_OVERWRITTEN | VALUE | zvp | '' | ZVAL_LONG | ZVAL_DEREF(zvp)
          8.2 | REQUEST_MEMORY_KEPT | BLOCK | ptr | estrndup | '' | pestrndup(..., 1)
          8.2 | REQUEST_FREED_AS_PERSISTENT | BLOCK | ptr | emalloc | free | efree(ptr)
          8.2 | UNSET_ZVAL_READ | VALUE | args | '' | call_user_function | ZVAL_NULL
          8.2 | RELEASED_TWICE | VALUE | g.text | '' | efree | NULL
          8.2 | UNCHECKED_SIZE | BLOCK | n | '' | erealloc | safe_erealloc
          """)
  void helpNamesTheFix(
      String php, Kind kind, Noun noun, String subject, String maker, String api, String fix) {
    List<Step> steps =
        List.of(
            Hazards.step(Action.CREATED, maker, subject, ""),
            Hazards.step(Action.FAULT, api, subject, ""));
    Hazard hazard = Hazards.of(kind, noun, subject, "", steps);
    String help = Rules.describe(hazard, PhpVersion.parse(php).orElseThrow()).help();
    assertTrue(help.contains("`" + fix + "`"), help);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void wordingIsWholeWhicheverNamesAreKnown(Kind kind) {
    for (Noun noun : Noun.values()) {
      for (int known = 0; known < 16; known++) {
        String subject = (known & 1) == 0 ? "" : "zvp";
        String holder = (known & 2) == 0 ? "" : "list";
        String api = (known & 4) == 0 ? "" : "some_call";
        PhpVersion php = (known & 8) == 0 ? PhpVersion.DEFAULT : new PhpVersion(5, 6);
        List<Step> steps = new ArrayList<>();
        for (Action action : Action.values()) {
          steps.add(Hazards.step(action, api, subject, holder));
        }
        for (List<Step> path : List.of(steps, List.<Step>of())) {
          Finding finding = Rules.describe(Hazards.of(kind, noun, subject, holder, path), php);
          assertWhole(finding.message());
          assertWhole(finding.help());
          assertEquals(Math.max(1, path.size()), finding.trace().size());
          finding.trace().forEach(note -> assertWhole(note.message()));
          boolean named = !subject.isEmpty() && holder.isEmpty();
          assertTrue(!named || finding.message().contains("`zvp`"), finding.message());
        }
      }
    }
  }

  @Test
  void aReturnedValueGoesByItsOwnName() {
    Finding finding =
        describe(
            Kind.BORROWED_RETURNED,
            "return_value",
            Hazards.step(Action.RECEIVED, "zend_parse_parameters", "str", ""),
            Hazards.step(Action.BRANCH_FALSE, "", "", ""),
            Hazards.step(Action.STORED, "RETURN_STR", "return_value", "return_value"));
    assertEquals("borrowed string `str` is returned without taking a reference", finding.message());
    assertEquals(
        List.of(Action.RECEIVED, Action.STORED),
        finding.trace().stream().map(note -> note.step().action()).toList());
  }

  @Test
  void aLeakInALoopSaysWhenToRelease() {
    Step made = Hazards.step(Action.CREATED, "zend_string_init", "str", "");
    Step again = Hazards.step(Action.OVERWRITTEN, "", "str", "");
    assertEquals(
        "call `zend_string_release(str)` before the loop goes round again",
        describe(Kind.LOST, "str", made, again).help());
    Step failed = Hazards.step(Action.CALL_FAILED, "zend_hash_add", "", "");
    assertEquals(
        "call `zend_string_release(str)` when `zend_hash_add` fails",
        describe(Kind.LOST, "str", made, failed, again).help());
  }

  @Test
  void aCopyOfAnOwnedStringShouldHaveBeenAMove() {
    Finding finding =
        describe(
            Kind.LOST,
            "str",
            Hazards.step(Action.CREATED, "zend_string_init", "str", ""),
            Hazards.step(Action.ADDREF, "RETURN_STR_COPY", "str", ""),
            Hazards.step(Action.STORED, "RETURN_STR_COPY", "return_value", "return_value"),
            Hazards.step(Action.RETURNED, "RETURN_STR_COPY", "str", ""));
    assertTrue(
        finding.help().endsWith("hand the reference over with `RETURN_STR`"), finding.help());
    assertEquals("and stored in `return_value`", finding.trace().get(2).message());
  }

  @Test
  void sourceTextCannotLeaveItsCodeSpan() {
    assertEquals("`f(\"\\x60\", b)`", Phrases.code("f(\"`\",\n\t\tb)"));
    assertEquals("`" + "x".repeat(80) + "...`", Phrases.code("x".repeat(500)));
  }

  @Test
  void countsSpeakOfOutsideHoldersAndDebts() {
    assertEquals("refcount 2, owns 1", new Count(1, 1, Step.Outside.NONE).text());
    assertEquals("refcount n+1, owns 1", new Count(1, 0, Step.Outside.UNKNOWN).text());
    assertEquals("refcount n, owes 1", new Count(-1, 1, Step.Outside.SOME).text());
    assertEquals("refcount n-1, owes 1", new Count(-1, 0, Step.Outside.SOME).text());
  }

  private static Finding describe(Kind kind, String subject, Step... steps) {
    return Rules.describe(
        Hazards.of(kind, Noun.STRING, subject, "", List.of(steps)), PhpVersion.DEFAULT);
  }

  private static void assertWhole(String text) {
    assertFalse(text.isEmpty());
    assertEquals(text.strip(), text);
    for (String flaw : List.of("``", "()", "  ", "\n", "4711", "null")) {
      assertFalse(text.contains(flaw), text);
    }
  }
}
