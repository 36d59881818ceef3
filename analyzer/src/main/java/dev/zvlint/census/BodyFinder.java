package dev.zvlint.census;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Finds the function bodies among a file's tokens. Each arm of an #if starts from the state before
 * it, and the first arm's state goes on after it, so braces may differ between arms.
 */
final class BodyFinder {
  /** A body whose end may be yet to come. */
  private static final class Draft {
    final Head head;
    final int first;
    final boolean conditional;
    final boolean member;
    final List<Integer> openings = new ArrayList<>();
    int last = -1;

    Draft(Head head, int first, boolean conditional, boolean member) {
      this.member = member;
      this.head = head;
      this.first = first;
      this.conditional = conditional;
    }
  }

  /**
   * All that an #if saves.
   *
   * @param head the last token of the declaration so far, or -1
   * @param braces how many are open in a body or in data
   */
  private record State(int head, int parentheses, int braces, @Nullable Draft body) {}

  private static final class Conditional {
    final State before;
    final boolean guard;
    boolean dead;
    @Nullable State after;

    Conditional(State before, boolean guard, boolean dead) {
      this.before = before;
      this.guard = guard;
      this.dead = dead;
    }
  }

  /** No more of a head is looked at: macros that need no semicolon can make it very long. */
  private static final int LONGEST_HEAD = 2_000;

  private final Tokens tokens;
  private final boolean byLayout;
  private final int[] previous;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Conditional> open = new ArrayList<>();

  /** Of each open namespace, linkage block or class, whether it is a class. */
  private final List<Boolean> scopes = new ArrayList<>();

  private int head = -1;
  private int parentheses;
  private int braces;
  private @Nullable Draft body;

  /** The ends of the last declarations, of which one may begin an old-style definition. */
  private final List<Integer> declarations = new ArrayList<>();

  private BodyFinder(Tokens tokens, boolean byLayout) {
    this.tokens = tokens;
    this.byLayout = byLayout;
    previous = new int[tokens.count()];
  }

  static List<Body> find(Tokens tokens) {
    BodyFinder finder = new BodyFinder(tokens, false);
    finder.scan();
    if (finder.braces > 0) {
      // A macro or an #if hides a closing brace, so one in the first column must end a function.
      finder = new BodyFinder(tokens, true);
      finder.scan();
    }
    return finder.bodies();
  }

  private void scan() {
    for (int i = 0; i < tokens.count(); i++) {
      char kind = tokens.kind(i);
      if (kind == Tokens.DIRECTIVE) {
        directive(i);
      } else if (braces == 0) {
        declaration(i, kind);
      } else if (kind == '{') {
        braces++;
      } else if (kind == '}') {
        close(i);
      }
    }
  }

  private void declaration(int token, char kind) {
    if (kind == '{') {
      open(token);
    } else if (kind == ';' || kind == '}' || (kind == ':' && isAccess(head))) {
      if (kind == ';') {
        declarations.add(head);
      } else if (kind == '}' && !scopes.isEmpty()) {
        scopes.remove(scopes.size() - 1);
      }
      head = -1;
      parentheses = 0;
    } else {
      parentheses = Math.max(0, parentheses + (kind == '(' ? 1 : kind == ')' ? -1 : 0));
      append(token);
    }
  }

  private boolean isAccess(int token) {
    return tokens.is(token, "public")
        || tokens.is(token, "private")
        || tokens.is(token, "protected");
  }

  private void append(int token) {
    previous[token] = head;
    head = token;
  }

  private void open(int brace) {
    if (head < 0) {
      openOldStyle(brace);
      return;
    }
    List<Integer> written = headEndingAt(head);
    Head read = new Head(tokens, written);
    Head.Opens opens = parentheses > 0 ? Head.Opens.DATA : read.opens();
    if (opens == Head.Opens.SCOPE) {
      scopes.add(read.hasClassKey());
      head = -1;
      return;
    }
    braces = 1;
    if ((opens == Head.Opens.FUNCTION
            && !(read.isNamedByMacro() && (holdsMembers(brace) || holdsRows(brace))))
        || (opens == Head.Opens.FUNCTION_OR_DATA && holdsStatements(brace))) {
      begin(read, written.get(0), brace);
    }
  }

  private void openOldStyle(int brace) {
    braces = 1;
    for (int i = declarations.size() - 1; i >= 0; i--) {
      List<Integer> written = headEndingAt(declarations.get(i));
      Head read = new Head(tokens, written);
      if (read.declaresParametersAfterList()) {
        begin(read, written.get(0), brace);
        break;
      }
    }
    declarations.clear();
  }

  private void begin(Head read, int first, int brace) {
    boolean conditional = false;
    for (Conditional each : open) {
      conditional |= !each.guard;
    }
    // One head may have a body in each arm of an #if.
    if (drafts.isEmpty() || drafts.get(drafts.size() - 1).head.nameToken() != read.nameToken()) {
      // An #if can hide the end of a class, so the layout must agree.
      boolean member = scopes.contains(true) && tokens.indent(first) > 0;
      drafts.add(new Draft(read, first, conditional, member));
    }
    Draft draft = drafts.get(drafts.size() - 1);
    draft.openings.add(tokens.line(brace));
    declarations.clear();
    body = draft;
  }

  private List<Integer> headEndingAt(int last) {
    List<Integer> written = new ArrayList<>();
    int depth = 0;
    for (int at = last; at >= 0 && (written.size() < LONGEST_HEAD || depth > 0); ) {
      depth += tokens.kind(at) == ')' ? 1 : tokens.kind(at) == '(' ? -1 : 0;
      written.add(at);
      at = previous[at];
    }
    Collections.reverse(written);
    return written;
  }

  /** Whether only declarations and then a semicolon follow, as for a struct that a macro names. */
  private boolean holdsMembers(int brace) {
    int words = 0;
    int at = brace + 1;
    for (; tokens.kind(at) != '}'; at++) {
      char kind = tokens.kind(at);
      boolean call =
          kind == '(' && tokens.kind(at - 1) == Tokens.WORD && tokens.kind(at + 1) != '*';
      boolean acts = call || kind == '=' || kind == '{' || tokens.is(at, "return");
      if (acts || kind == Tokens.END || (kind == ';' && words < 2)) {
        return false;
      }
      words = kind == ';' ? 0 : words + (kind == Tokens.WORD ? 1 : 0);
    }
    return at > brace + 1 && tokens.kind(at + 1) == ';';
  }

  /** Whether rows and then a semicolon follow, as for a table that a macro declares. */
  private boolean holdsRows(int brace) {
    int depth = 0;
    for (int at = brace; tokens.kind(at) != ';' && tokens.kind(at) != Tokens.END; at++) {
      depth += tokens.kind(at) == '{' ? 1 : tokens.kind(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at > brace + 1 && tokens.kind(at + 1) == ';';
      }
    }
    return false;
  }

  /** An initialiser has no semicolon of its own, and one or a comma follows it. */
  private boolean holdsStatements(int brace) {
    int depth = 0;
    for (int i = brace; i < tokens.count(); i++) {
      char kind = tokens.kind(i);
      depth += kind == '{' ? 1 : kind == '}' ? -1 : 0;
      if (depth == 0) {
        return tokens.kind(i + 1) != ';' && tokens.kind(i + 1) != ',';
      }
      if (depth == 1 && kind == ';') {
        return true;
      }
    }
    return true;
  }

  private void close(int brace) {
    Draft current = body;
    braces = byLayout && current != null && tokens.column(brace) == 1 ? 0 : braces - 1;
    if (braces > 0) {
      return;
    }
    if (current == null) {
      if (head >= 0) {
        append(brace);
      }
    } else if (goesOnAfter(brace, current)) {
      braces = 1;
    } else {
      current.last = brace;
      body = null;
      head = -1;
    }
  }

  /** Whether the layout shows that a macro or an #if hid an opening brace. */
  private boolean goesOnAfter(int brace, Draft current) {
    int margin = tokens.indent(current.head.nameToken());
    if (margin > 0 || tokens.indent(brace) == 0) {
      return false;
    }
    for (int i = brace + 1; i < tokens.count(); i++) {
      boolean label = tokens.kind(i + 1) == ':';
      if (tokens.kind(i) != Tokens.DIRECTIVE && !label && tokens.column(i) == 1) {
        return tokens.kind(i) == '}' && i > brace + 1;
      }
    }
    return false;
  }

  private void directive(int token) {
    String name = tokens.directive(token);
    if (name.startsWith("if")) {
      Tokens words = tokens.inside(token);
      boolean dead = words.count() == 2 && words.text(1).equals("0");
      open.add(new Conditional(state(), open.isEmpty() && Guards.opensAt(tokens, token), dead));
    } else if (!open.isEmpty() && (name.startsWith("el") || name.equals("endif"))) {
      Conditional current = open.get(open.size() - 1);
      endArm(current);
      State after = current.after;
      if (name.equals("endif")) {
        open.remove(open.size() - 1);
      }
      restore(name.equals("endif") && after != null ? after : current.before);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void endArm(Conditional current) {
    Draft begun = body == current.before.body() ? null : body;
    State after = current.after;
    Draft kept = after == null ? null : after.body();
    if (after == null && !current.dead) {
      current.after = state();
    } else if (begun != null && begun != kept) {
      // Another head for the body that goes on after the #endif.
      drafts.remove(begun);
      if (kept != null) {
        kept.openings.addAll(begun.openings);
      }
    }
    current.dead = false;
  }

  private State state() {
    return new State(head, parentheses, braces, body);
  }

  private void restore(State state) {
    head = state.head();
    parentheses = state.parentheses();
    braces = state.braces();
    body = state.body();
  }

  private List<Body> bodies() {
    List<Body> bodies = new ArrayList<>();
    for (Draft draft : drafts) {
      bodies.add(
          new Body(
              draft.head.name(),
              place(draft.first),
              place(draft.head.nameToken()),
              List.copyOf(draft.openings),
              place(draft.last < 0 ? tokens.count() - 1 : draft.last),
              draft.conditional,
              !draft.head.isStatic() && !draft.member));
    }
    return bodies;
  }

  private long place(int token) {
    return Body.place(tokens.line(token), tokens.column(token));
  }
}
