package dev.zvlint.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WordingTest {
  @ParameterizedTest
  @EnumSource(Kind.class)
  void ruleThatHasFixesProposesNoCodeWithoutOne(Kind kind) {
    for (Noun noun : Rules.forKind(kind).fix().isEmpty() ? new Noun[0] : Noun.values()) {
      List<Step> steps =
          List.of(
              Hazards.step(Action.CREATED, "own", "own", ""),
              Hazards.step(Action.FAULT, "own", "own", ""));
      String help =
          Rules.describe(Hazards.of(kind, noun, "own", "", steps), PhpVersion.DEFAULT).help();
      assertFalse(help.replace("`own`", "").contains("`"), help);
    }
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
        "on the paths that own it, give it up before the loop goes round again",
        describe(Kind.LOST, "str", made, again).help());
    Step failed = Hazards.step(Action.CALL_FAILED, "zend_hash_add", "", "");
    assertEquals(
        "it is still owned when `zend_hash_add` fails, so give it up then",
        describe(Kind.LOST, "str", made, failed, again).help());
  }

  @Test
  void aCopyAndItsStoreReadAsOneStep() {
    Finding finding =
        describe(
            Kind.LOST,
            "str",
            Hazards.step(Action.CREATED, "zend_string_init", "str", ""),
            Hazards.step(Action.ADDREF, "RETURN_STR_COPY", "str", ""),
            Hazards.step(Action.STORED, "RETURN_STR_COPY", "return_value", "return_value"),
            Hazards.step(Action.RETURNED, "RETURN_STR_COPY", "str", ""));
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
