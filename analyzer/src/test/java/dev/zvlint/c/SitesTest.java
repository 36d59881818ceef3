package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SitesTest extends FrontEndCase {
  @Test
  void writtenArgumentKeepsItsOwnText() {
    assertEquals(
        List.of(
            "WRITTEN del del(t, ZEND_STRL(\"k\"))",
            "PRELUDE RETURN_LONG RETURN_LONG(del(t, ZEND_STRL(\"k\")))",
            "PRELUDE RETURN_LONG RETURN_LONG(del(t, ZEND_STRL(\"k\")))"),
        sites("PHP_FUNCTION(f) { RETURN_LONG(del(t, ZEND_STRL(\"k\"))); }"));
  }

  @Test
  void macroCodeShowsTheOutermostInvocation() {
    write(
        "m.h",
        "#define IN(x) efree(x)\n#define OUT(x) IN(x)\n#define SET(a, b) a = b\n#define drop efree");
    assertEquals(
        List.of(
            "PROJECT_MACRO OUT OUT(p)",
            "PROJECT_MACRO SET SET(p, q)",
            "WRITTEN drop drop(p)",
            "WRITTEN  }"),
        sites("#include \"m.h\"\nvoid f(char *p) { OUT(p); SET(p, q); drop(p); }"));
  }

  @Test
  void branchCoversItsConditionOrCaseLabel() {
    assertEquals(
        List.of("WRITTEN  !p", "WRITTEN  case 1:", "WRITTEN  return;", "WRITTEN  }"),
        sites("void f(int p) { if (UNEXPECTED(!p)) switch (p) { case 1: return; } }"));
  }

  @Test
  void apiMacroTestedByIfdefIsStillWrittenText() {
    assertEquals(
        "WRITTEN Z_STR_P Z_STR_P(z)",
        sites("#ifdef Z_STR_P\n#endif\nPHP_FUNCTION(f) { RETURN_STR(Z_STR_P(z)); }").get(0));
  }

  /** Each site as its source, its spelling and the text it covers. */
  private List<String> sites(String source) {
    List<Site> sites = new ArrayList<>();
    for (Block block : function(source).blocks()) {
      block.instructions().stream().map(Instruction::site).forEach(sites::add);
      sites.add(block.terminator().site());
    }
    List<String> lines = source.lines().toList();
    List<String> shown = new ArrayList<>();
    for (Site site : sites) {
      Span span = site.span();
      assertEquals(root.resolve("main.c").toString(), span.path());
      String text = lines.get(span.line() - 1).substring(span.column() - 1, span.endColumn() - 1);
      shown.add(site.source() + " " + site.spelling() + " " + text);
    }
    return shown;
  }
}
