package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InvocationTest {
  @Test
  void theShortCutAgreesWithPicocliWheneverItAnswers() {
    List<String> values =
        List.of("a.c", "b c", "check", "rules", "true", "A=1", "@x", "\"q\"", "", "-", "--", "-h");
    List<Flag> flags = List.of(Flag.values());
    Random random = new Random(1);
    int answered = 0;
    for (int round = 0; round < 1000; round++) {
      List<String> words = new ArrayList<>(List.of("check"));
      for (int count = random.nextInt(4); count >= 0; count--) {
        String flag = flags.get(random.nextInt(flags.size())).spelling();
        String value = values.get(random.nextInt(values.size()));
        switch (random.nextInt(6)) {
          case 0 -> words.add(flag);
          case 1 -> words.add(flag + value);
          case 2 -> words.add(flag + "=" + value);
          case 3 -> words.add(value);
          default -> words.addAll(List.of(flag, value));
        }
      }
      String[] args = words.toArray(String[]::new);
      Optional<Invocation> plain = Invocation.ofPlainCheck(args);
      if (plain.isPresent()) {
        answered++;
        Invocation full = Commands.invocation(Commands.grammar().parseArgs(args).subcommand());
        assertEquals(full, plain.get(), words.toString());
      }
    }
    assertTrue(answered > 200, "answered " + answered);
  }
}
