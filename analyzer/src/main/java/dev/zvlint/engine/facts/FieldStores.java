package dev.zvlint.engine.facts;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Entry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How the project's functions fill each field, by the field's own name. Beliefs about a field are
 * tested against this.
 */
public final class FieldStores {
  private final Map<String, Integer> paid = new HashMap<>();
  private final Map<String, Integer> unpaid = new HashMap<>();
  private final Set<String> uncounted = new HashSet<>();
  private final Set<String> zvals = new HashSet<>();

  public FieldStores(Environment environment) {
    for (Function function : environment.program().functions()) {
      FunctionFacts facts = environment.facts().of(function).orElse(null);
      if (facts == null) {
        continue;
      }
      for (String key : facts.filled.keySet()) {
        paid.merge(ownName(key), 1, Integer::sum);
      }
      for (String key : facts.givenUnpaid) {
        if (isZval(key, environment.program())) {
          zvals.add(ownName(key));
        }
        if (!facts.filled.containsKey(key)) {
          (addsReference(facts, environment) ? paid : unpaid).merge(ownName(key), 1, Integer::sum);
        }
      }
      for (String key : facts.givenUncounted) {
        uncounted.add(ownName(key));
      }
    }
  }

  private static boolean isZval(String key, Program program) {
    Optional<Declarations.Struct> struct =
        program.struct(key.substring(0, Math.max(0, key.lastIndexOf('.'))));
    for (Declarations.Member member :
        struct.isPresent() ? struct.get().members() : List.<Declarations.Member>of()) {
      if (member.name().equals(ownName(key))) {
        return member.type().isZval();
      }
    }
    return false;
  }

  /** An addref may stand before or after the store that it pays for. */
  private static boolean addsReference(FunctionFacts facts, Environment environment) {
    for (String name : facts.called) {
      if (!name.isEmpty()
          && environment.model().entry(name).filter(Entry::addsReference).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether some function stores in the field without a reference, and at least as many take one.
   */
  public boolean isMostlyPaid(String field) {
    int breaches = unpaid.getOrDefault(ownName(field), 0);
    // A pointer may be a weak one by design, but hardly a zval that a destructor releases.
    return breaches > 0
        && (paid.getOrDefault(ownName(field), 0) >= breaches || zvals.contains(ownName(field)));
  }

  public boolean isNeverCounted(String field) {
    String name = ownName(field);
    return uncounted.contains(name) && !paid.containsKey(name) && !unpaid.containsKey(name);
  }

  /** The last identifier of a key, or of a field as the code spells it. */
  public static String ownName(String field) {
    int start = field.length();
    while (start > 0 && Character.isJavaIdentifierPart(field.charAt(start - 1))) {
      start--;
    }
    return field.substring(start);
  }
}
