package dev.zvlint.fix.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code #if}s of a function. Only one configuration is analysed, and all must stay right. */
public final class Conditionals {
  private static final Pattern KEYWORD = Pattern.compile("#\\s*(\\w*)");
  private static final Pattern SIMPLE_ARM =
      Pattern.compile("#\\s*(if|ifdef|ifndef)\\s+([^#/\\\\\\n]+)(#\\s*else)?");
  private static final Pattern DEFINED =
      Pattern.compile("#\\s*if(n|\\s+!\\s*)?\\s*def(?:ined)?[ \\t(]+(\\w+)\\)?(#\\s*else)?");

  /** One arm of the conditional that starts at an offset, with the directives that lead to it. */
  private record Arm(int conditional, int start, String condition) {}

  /** A token, with the arms that it lies in, outermost first. */
  private record Placed(Token token, boolean compiled, List<Arm> arms) {}

  private final List<Placed> tokens = new ArrayList<>();
  private List<Arm> open = List.of();

  void add(Token token, boolean compiled) {
    Matcher keyword = KEYWORD.matcher(token.text());
    if (token.kind() == Token.Kind.DIRECTIVE && keyword.lookingAt()) {
      String name = token.text().substring(keyword.start(1), keyword.end(1));
      List<Arm> arms = new ArrayList<>(open);
      if (name.startsWith("if")) {
        arms.add(new Arm(token.start(), token.start(), token.text().strip()));
      } else if (!arms.isEmpty() && (name.startsWith("el") || name.equals("endif"))) {
        Arm ended = arms.remove(arms.size() - 1);
        if (!name.equals("endif")) {
          arms.add(
              new Arm(
                  ended.conditional(), token.start(), ended.condition() + token.text().strip()));
        }
      }
      open = arms;
    }
    tokens.add(new Placed(token, compiled, open));
  }

  public boolean hasDirective(int from, int to) {
    for (Placed placed : tokens) {
      Token token = placed.token();
      if (token.kind() == Token.Kind.DIRECTIVE && token.start() >= from && token.start() < to) {
        return true;
      }
    }
    return false;
  }

  boolean hidesElse(int from, int to) {
    for (Placed placed : tokens) {
      Token token = placed.token();
      if (token.is("else") && token.start() >= from && token.start() < to) {
        return true;
      }
    }
    return false;
  }

  /** Whether code that is left out just before an offset could govern what stands there. */
  boolean followsOpenCode(int offset) {
    Placed last = null;
    for (Placed placed : tokens) {
      if (placed.token().start() < offset && placed.token().kind() != Token.Kind.DIRECTIVE) {
        last = placed;
      }
    }
    return last != null
        && !last.compiled()
        && !areExclusive(last.arms(), armsAt(offset))
        && (last.token().is(")") || last.token().is("else"));
  }

  /** Whether what stands at the first offset is compiled whenever that at the second is. */
  public boolean covers(int first, int second) {
    List<String> holding = armsAt(second).stream().map(Arm::condition).toList();
    return armsAt(first).stream().allMatch(arm -> holding.contains(arm.condition()));
  }

  /**
   * Whether code that is left out, between two offsets, uses one of some names and can be compiled
   * with new code.
   *
   * @param arm an offset that is compiled whenever the new code is
   * @param offset where the new code stands
   */
  public boolean hidesUse(Set<String> names, int arm, int offset, int from, int to) {
    List<Arm> here = armsAt(arm);
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Placed placed = tokens.get(i);
      if (!placed.compiled()
          && placed.token().start() >= from
          && placed.token().start() < to
          && names.contains(placed.token().text())
          && !areExclusive(placed.arms(), here)
          && !(placed.token().start() < offset && (onlyLooks(i) || leadsToReturn(i)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * An offset in the one arm of an {@code #if} with an {@code #else} that uses some names, if all
   * the code that is left out and uses them lies in its other arm.
   */
  public Optional<Integer> armApartFromUses(Set<String> names) {
    for (Placed use : tokens) {
      if (use.compiled()
          && use.arms().size() == 1
          && names.contains(use.token().text())
          && directiveFor(use.token().start()).isPresent()
          && !hidesUse(names, use.token().start(), Integer.MAX_VALUE, 0, Integer.MAX_VALUE)) {
        return Optional.of(use.token().start());
      }
    }
    return Optional.empty();
  }

  /** The directive under which code is compiled just when that at an offset is. */
  public Optional<String> directiveFor(int offset) {
    List<Arm> arms = armsAt(offset);
    Matcher arm = SIMPLE_ARM.matcher(arms.size() == 1 ? arms.get(0).condition() : "");
    if (!arm.matches()) {
      return Optional.empty();
    }
    String keyword = String.valueOf(arm.group(1));
    String test = String.valueOf(arm.group(2)).strip();
    if (arm.group(3) == null) {
      return Optional.of("#" + keyword + " " + test);
    }
    if (!keyword.equals("if")) {
      return Optional.of((keyword.equals("ifdef") ? "#ifndef " : "#ifdef ") + test);
    }
    if (test.matches("\\w+ *(>=|<) *\\w+")) {
      return Optional.of(
          "#if " + (test.contains("<") ? test.replace("<", ">=") : test.replace(">=", "<")));
    }
    return Optional.of(test.matches("\\w+") ? "#if !" + test : "#if !(" + test + ")");
  }

  /** Whether a name is a member's, is declared, or is only looked into: none changes its owner. */
  private boolean onlyLooks(int index) {
    String before = tokens.get(index - 1).token().text();
    String after = tokens.get(index + 1).token().text();
    String macro = before.equals("(") && index > 1 ? tokens.get(index - 2).token().text() : "";
    return before.matches("->|\\.|-|!|[=!]=")
        || (after.equals("[") && !before.equals("&"))
        || after.matches("[=!]=")
        || macro.matches("if|ZSTR_(VAL|LEN)|Z_(TYPE|LVAL|STRVAL|STRLEN)(_P)?|strlen");
  }

  /** Whether the code that is left out runs straight on from a token to a return. */
  private boolean leadsToReturn(int index) {
    for (int i = index; i < tokens.size() && !tokens.get(i).compiled(); i++) {
      Token token = tokens.get(i).token();
      if (token.is("return") || token.text().startsWith("RETURN_")) {
        return tokens.get(i - 1).token().is(";");
      }
      if (token.kind() == Token.Kind.DIRECTIVE
          || token.text().matches("[{}]|goto|break|continue")) {
        return false;
      }
    }
    return false;
  }

  private static boolean areExclusive(List<Arm> first, List<Arm> second) {
    for (Arm one : first) {
      for (Arm other : second) {
        if (areOpposite(one, other)) {
          return true;
        }
      }
    }
    for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
      if (first.get(i).start() != second.get(i).start()) {
        return first.get(i).conditional() == second.get(i).conditional()
            || isLaterArm(first.get(i), second.get(i))
            || isLaterArm(second.get(i), first.get(i));
      }
    }
    return false;
  }

  /** Whether one arm needs a name to be defined, and the other needs it not to be. */
  private static boolean areOpposite(Arm first, Arm second) {
    Matcher one = DEFINED.matcher(first.condition());
    Matcher other = DEFINED.matcher(second.condition());
    return one.matches()
        && other.matches()
        && String.valueOf(one.group(2)).equals(other.group(2))
        && ((one.group(1) == null) == (one.group(3) == null))
            != ((other.group(1) == null) == (other.group(3) == null));
  }

  /** Whether an arm is the #else or #elif of a condition that another repeats. */
  private static boolean isLaterArm(Arm later, Arm earlier) {
    return later.condition().startsWith(earlier.condition() + "#");
  }

  private List<Arm> armsAt(int offset) {
    List<Arm> arms = List.of();
    for (Placed placed : tokens) {
      if (placed.token().start() > offset) {
        break;
      }
      arms = placed.arms();
    }
    return arms;
  }
}
