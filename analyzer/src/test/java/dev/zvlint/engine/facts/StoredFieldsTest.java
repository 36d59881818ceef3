package dev.zvlint.engine.facts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * The compiler tells when a record outgrows its codec, but not when a class does. A field that the
 * cache does not cover gives wrong results on later runs only, so each new one is stopped here.
 */
class StoredFieldsTest {
  @Test
  void stateCodecCoversWhatACallerReadsOfAState() {
    assertFields(
        Node.class,
        "marks kinds range books type path source depth name label content entry parent link keeper"
            + " children",
        "owner");
    assertFields(
        State.class,
        "nodes size parameters result site premises",
        "token firstFree bindings trail clock argumentPosition argumentsOptional");
  }

  @Test
  void writeAndReadCoverAFunctionsFacts() {
    assertFields(
        FunctionFacts.class,
        "mentioned released withoutDestructor withDestructor madePersistent passedOn called"
            + " addressTaken installed filled freedStructs freesOwnParameter",
        "parameterCount program model assigned results copies");
  }

  @Test
  void theDigestsCoverTheFactsThatExploringUses() {
    assertFields(
        ProjectFacts.class,
        "released startupOnly withoutDestructor withDestructor sharedPersistent resetEachRequest"
            + " callersByName addressTaken installed releasedAnywhere filled",
        "program byFunction passedOn marks");
  }

  private static void assertFields(Class<?> type, String covered, String notNeeded) {
    Set<String> unlisted = new TreeSet<>();
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        unlisted.add(field.getName());
      }
    }
    unlisted.removeAll(Set.of((covered + " " + notNeeded).split(" ", -1)));
    assertEquals(Set.of(), unlisted, "make the cache cover these, then list them here");
  }
}
