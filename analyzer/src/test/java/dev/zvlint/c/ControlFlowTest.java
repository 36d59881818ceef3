package dev.zvlint.c;

import org.junit.jupiter.api.Test;

class ControlFlowTest extends FrontEndCase {
  @Test
  void shortCircuitsBranchOnTheTextAsWritten() {
    assertLowers(
        "void f(int a, int *p) { if (a && !p) g(); else h(); }",
        "b0: if a != 0 then b1 else b3; b1: if p == 0 then b2 else b3; b2: g(); goto b4;"
            + " b3: h(); goto b4; b4: return");
    assertLowers(
        "void f(int a, int b) { if (!(a || b < 2)) g(); }",
        "b0: if a != 0 then b3 else b1; b1: if b < 2 then b3 else b2; b2: g(); goto b3; b3: return");
  }

  @Test
  void assignmentInAConditionIsStoredAndThenLoaded() {
    assertEmits(
        "void f(void *p) { if ((p = g()) == NULL) h(); }", "% = g(); p = %; if p == 0 then");
  }

  @Test
  void constantBranchesAndDeadCodeVanish() {
    assertLowers(
        "void f(void) { do { a(); if (0) b(); if (1 || c()) d(); } while (0); return; e(); }",
        "b0: a(); d(); return");
    assertLowers("void f(void) { for (;;); }", "b0: goto b1; b1: goto b1");
  }

  @Test
  void loopsHonourBreakAndContinue() {
    assertLowers(
        "void f(int n) { for (int i = 0; i < n; i++) { if (i == 1) continue; if (i == 2) break; g(); } }",
        "b0: i = 0; goto b1; b1: if i < n then b2 else b6; b2: if i == 1 then b5 else b3;"
            + " b3: if i == 2 then b6 else b4; b4: g(); goto b5; b5: i = (i + 1); goto b1; b6: return");
  }

  @Test
  void switchFallsThroughAndTakesRanges() {
    assertLowers(
        "void f(int t) { switch (t) { case IS_LONG: a(); default: b(); break; case 7 ... 9: c(); } }",
        "b0: if t == 4 then b3 else b1; b1: if t >= 7 then b2 else b4; b2: if t <= 9 then b5 else b4;"
            + " b3: a(); goto b4; b4: b(); goto b6; b5: c(); goto b6; b6: return");
  }

  @Test
  void gotoJumpsBothWays() {
    assertLowers(
        "void f(int a) { again: g(); if (a) goto out; goto again; out: h(); }",
        "b0: goto b1; b1: g(); if a != 0 then b2 else b1; b2: h(); return");
  }

  @Test
  void valuesOfChoicesGoThroughTemporaries() {
    assertLowers(
        "int f(int a) { return a ? g() : 2; }",
        "b0: if a != 0 then b1 else b2; b1: % = g(); % = %; goto b3; b2: % = 2; goto b3; b3: return %");
    assertEmits("int f(int a) { return !a; }", "if a == 0 then b1 else b2; b1: % = 1");
    assertEmits("int f(int a) { return a ?: 3; }", "b1: % = a", "b2: % = 3");
    assertLowers("void f(int i) { g(i++); }", "b0: % = i; i = (i + 1); g(%); return");
    assertLowers("int f(void) { return (a(), ({ b(); 4; })); }", "b0: a(); b(); return 4");
  }

  @Test
  void bailoutsLandInTheCatchOrAfterTheTry() {
    assertLowers(
        "void f(void) { zend_try { a(); } zend_catch { b(); } zend_end_try(); c(); }",
        "b0: goto b1; b1 catch b2: a(); goto b3; b2: b(); goto b3; b3: c(); return");
    assertLowers(
        "void f(void) { zend_first_try { a(); } zend_end_try(); c(); }",
        "b0: goto b1; b1 catch b2: a(); goto b2; b2: c(); return");
    assertEmits(
        "void f(void) { zend_try { zend_try { a(); } zend_catch { b(); } zend_end_try(); } zend_end_try(); }",
        "b1 catch b2: a()",
        "b2 catch b3: b()");
  }

  @Test
  void assertionsCutOffThePathThatBreaksThem() {
    assertLowers(
        "void f(int a) { ZEND_ASSERT(EXPECTED(a > 0)); }",
        "b0: if a > 0 then b2 else b1; b1: zvlint_unreachable(); goto b2; b2: return");
  }
}
