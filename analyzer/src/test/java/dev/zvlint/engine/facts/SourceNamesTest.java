package dev.zvlint.engine.facts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.PhpVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceNamesTest {
  @TempDir Path root;

  @Test
  void noOperatorIsSpeltAsACall() throws IOException {
    String source =
        """
        struct Value { operator zval *(); zval *operator->(); zval *operator!(); };
        zval *operators(zval *list);
        void f(zval *y) {
          Value v;
          use(Z_OBJ_P(v)); use(v->value); use(!v); use(operators(y));
        }
        """;
    Path file = Files.writeString(root.resolve("a.cc"), source);
    List<Function> functions =
        new CFrontEnd(root, List.of(), PhpVersion.DEFAULT)
            .lower(file, List.of(), Map.of())
            .functions();
    Function function = functions.get(functions.size() - 1);
    SourceNames names = new SourceNames(function);
    List<String> used = new ArrayList<>();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call && call.name().equals("use")) {
          used.add(names.of(call.arguments().get(0)));
        }
      }
    }
    assertEquals(List.of("Z_OBJ_P(v)", "v->value", "", "operators(y)"), used);
  }
}
