package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Flow;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What can still be done with a value from some statements on, before its variables are reset. */
final class LaterUses {
  enum Use {
    NONE,
    /** Only the function's own releases of the variable. */
    RELEASE,
    OTHER
  }

  private final Scene scene;
  private final Variable variable;
  private final Set<String> aliases;
  private final List<Statement> releases;
  private final Flow flow;

  LaterUses(Scene scene, Variable variable, List<Statement> releases) {
    this.scene = scene;
    this.variable = variable;
    this.releases = releases.stream().map(Release::withGuard).toList();
    aliases = Aliases.of(variable, scene);
    Set<Statement> withJumps = new HashSet<>();
    for (Block block : scene.function().blocks()) {
      Site site = block.terminator().site();
      if (site.source() == Site.Source.PROJECT_MACRO) {
        scene.body().at(site.span()).ifPresent(withJumps::add);
      }
    }
    flow = new Flow(scene.body(), withJumps::contains);
  }

  /** The variable and those that may point into its value. */
  Set<String> aliases() {
    return aliases;
  }

  Use after(Statement statement) {
    return from(flow.after(statement));
  }

  /** Whether the variable itself is not looked at again, whatever its aliases do. */
  boolean isUnusedAfter(Statement statement) {
    return of(variable.root(), flow.after(statement)) == Use.NONE;
  }

  Use from(List<Statement> start) {
    Use most = Use.NONE;
    for (String name : aliases) {
      Use use = of(name, start);
      most = use.compareTo(most) > 0 ? use : most;
    }
    return most;
  }

  /** Whether another variable is used after a statement that gives this one a new value. */
  boolean isAliasUsedAfter(Statement statement) {
    return aliases.stream()
        .anyMatch(
            name -> !name.equals(variable.root()) && of(name, flow.from(statement)) != Use.NONE);
  }

  /**
   * Whether, going by the text, a pointer can come to a statement with a value that it was only
   * lent. The engine may have ruled that path out, but a release must not depend on that.
   */
  boolean mayHoldAnothersAt(Statement place) {
    for (Statement statement : scene.body().statements()) {
      Optional<Phrase> value = assigned(statement);
      if (value.isPresent()
          && value
              .get()
              .compact()
              .matches("(Z_(ARR|ARRVAL|STR|STRVAL|OBJ)(_P)?|ZSTR_VAL|HASH_OF)\\(.*|\".*")
          && reaches(statement, place)) {
        return true;
      }
    }
    return false;
  }

  private Optional<Phrase> assigned(Statement statement) {
    Phrase code = statement.head();
    for (int i = 0; variable.isWhole() && i + 2 < code.size(); i++) {
      if (code.isName(i) && code.get(i).is(variable.text()) && code.get(i + 1).is("=")) {
        return Optional.of(code.operandAt(i + 2).uncast());
      }
    }
    return Optional.empty();
  }

  /** Whether a way leads there on which the variable gets neither a value nor a reference. */
  private boolean reaches(Statement start, Statement place) {
    Deque<Statement> open = new ArrayDeque<>(flow.from(start));
    Set<Statement> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      Statement statement = open.pop();
      if (assigned(statement).isPresent()
          || scene.statement().filter(statement::equals).isPresent()) {
        continue;
      }
      if (statement.equals(place)) {
        return true;
      }
      flow.from(statement).stream().filter(seen::add).forEach(open::push);
    }
    return false;
  }

  private Use of(String name, List<Statement> start) {
    Set<Statement> seen = new HashSet<>(start);
    Deque<Statement> open = new ArrayDeque<>(start);
    Use use = Use.NONE;
    while (!open.isEmpty()) {
      Statement statement = open.pop();
      if (mentions(statement, name)) {
        if (releases.stream().anyMatch(release -> release.contains(statement))) {
          use = Use.RELEASE;
        } else if (renews(statement, name)) {
          continue;
        } else {
          return Use.OTHER;
        }
      }
      flow.from(statement).stream().filter(seen::add).forEach(open::push);
    }
    return use;
  }

  /** Another part of the same variable does not count, nor does comparing an alias. */
  private boolean mentions(Statement statement, String name) {
    Phrase code = statement.head();
    for (int i = 0; i < code.size(); i++) {
      if (!code.isName(i) || !code.get(i).is(name)) {
        continue;
      }
      String part = code.part(i, Math.min(code.size(), i + 3)).compact();
      boolean sibling =
          name.equals(variable.root())
              && variable.text().matches("\\w+[.\\[].*")
              && part.matches("\\w+(\\.\\w+|\\[\\d+)")
              && !variable.text().startsWith(part);
      boolean compared =
          !name.equals(variable.root())
              && code.get(i + 1).text().matches("[=!]=")
              && !code.get(i - 1).is("*");
      if (!sibling && !compared) {
        return true;
      }
    }
    return false;
  }

  /** Whether a statement gives a variable a new value without looking at the old one. */
  private boolean renews(Statement statement, String name) {
    Phrase code = statement.head();
    int at = 0;
    while (!code.get(at).is(name)) {
      at++;
    }
    boolean isRoot = name.equals(variable.root());
    Phrase before = code.part(0, at);
    if (code.part(at + 1, code.size()).mentions(Set.of(name))
        || before.has("&&")
        || before.has("||")
        || before.has("?")
        || (isRoot && !variable.isWhole())) {
      return false;
    }
    if (Variable.declarationOf(name, statement).filter(statement::equals).isPresent()
        || (code.get(at + 1).is("=") && !code.get(at - 1).is("*") && code.isName(at))) {
      return true;
    }
    Call call = code.asCall().orElse(null);
    if (call != null && call.name().contains("FOREACH")) {
      return code.get(at - 1).is(",") && code.get(at + 1).text().matches("[,)]");
    }
    if (call != null && call.name().matches("ZVAL_(?!DEREF|MAKE|UNREF).*|(array|object)_init.*")) {
      return call.inside().operandAt(0).is("&" + name);
    }
    // The call that filled it once fills it again, unless it adds to what is there.
    return isRoot
        && code.get(at - 1).is("&")
        && scene.hazard().noun() != Noun.BUILDER
        && scene.statement().filter(statement::equals).isPresent();
  }
}
