package dev.zvlint.fix.text;

import dev.zvlint.fix.text.Statement.Kind;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Adds, replaces and removes statements in the layout of the code around them. New code comes as
 * lines, each with a leading tab for every level that it is nested. An edit is empty where an
 * {@code #if} or a macro makes its meaning doubtful.
 */
public final class Editor {
  private final Body body;
  private final SourceText source;
  private final String text;
  private final Map<Habit, Boolean> habits = new EnumMap<>(Habit.class);

  public Editor(Body body) {
    this.body = body;
    source = body.source();
    text = source.text();
  }

  public Optional<Splice> before(Statement statement, List<String> code) {
    if (!statement.isInBlock()) {
      return replace(statement, joined(code, lines(statement)));
    }
    if (!canStandBefore(statement)) {
      return Optional.empty();
    }
    int at = statement.start();
    return Optional.of(
        startsLine(at)
            ? new Splice(lineStart(at), lineStart(at), laidOut(code, indent(at)))
            : new Splice(at, at, inline(code) + " "));
  }

  public Optional<Splice> after(Statement statement, List<String> code) {
    if (!statement.isInBlock()) {
      return replace(statement, joined(lines(statement), code));
    }
    int end = statement.end();
    if (!isTerminated(statement) || !body.conditionals().covers(end - 1, statement.start())) {
      return Optional.empty();
    }
    return Optional.of(
        endsLine(end)
            ? new Splice(nextLine(end), nextLine(end), laidOut(code, indent(statement.start())))
            : new Splice(end, end, " " + inline(code)));
  }

  /** Adds code as the last of a block. */
  public Optional<Splice> atEnd(Statement block, List<String> code) {
    List<Statement> inside = block.children();
    int brace = block.end() - 1;
    if (inside.isEmpty()) {
      return Optional.empty();
    }
    Statement last = inside.get(inside.size() - 1);
    if (!body.conditionals().hasDirective(last.start(), brace)) {
      return after(last, code);
    }
    return startsLine(brace) && isTerminated(last) && !body.conditionals().followsOpenCode(brace)
        ? Optional.of(
            new Splice(lineStart(brace), lineStart(brace), laidOut(code, indent(brace) + unit())))
        : Optional.empty();
  }

  /** Gives an {@code else} to an {@code if} that has braces and none. */
  public Optional<Splice> otherwise(Statement branch, List<String> code) {
    int end = branch.end();
    int next = branch.whole().get(branch.whole().size()).start();
    if (!startsLine(end - 1)
        || !text.startsWith("\n", end)
        || (!branch.isInBlock() && !branch.whole().get(-1).is("else"))
        || body.conditionals().hasDirective(branch.start(), end)
        || body.conditionals().hidesElse(end, next)) {
      return Optional.empty();
    }
    String indent = indent(end - 1);
    String head =
        isUsual(Habit.BRACE_ON_OWN_LINE) ? "\n" + indent + "else\n" + indent + "{" : " else {";
    return Optional.of(
        new Splice(end, end, head + "\n" + laidOut(code, indent + unit()) + indent + "}"));
  }

  public Optional<Splice> replace(Statement statement, List<String> code) {
    int start = statement.start();
    int end = statement.end();
    if (body.conditionals().hasDirective(start, end)) {
      return Optional.empty();
    }
    if (!statement.isInBlock()) {
      return braced(statement, code);
    }
    if (!canStandBefore(statement)) {
      return Optional.empty();
    }
    if (!startsLine(start) || !endsLine(end)) {
      return Optional.of(new Splice(start, end, inline(code)));
    }
    // A comment at the end of the line stays with the first of the new ones.
    String comment = text.substring(end, nextLine(end) - 1);
    List<String> commented = new ArrayList<>(code);
    commented.set(0, code.get(0) + comment);
    return Optional.of(
        new Splice(lineStart(start), nextLine(end), laidOut(commented, indent(start))));
  }

  public Optional<Splice> remove(Statement statement) {
    int start = statement.start();
    int end = statement.end();
    boolean endsLabel =
        statement.previous().filter(before -> before.is(Kind.LABEL)).isPresent()
            && (statement.following().isEmpty() || statement.following().get(0).declares());
    if (!statement.isInBlock()
        || endsLabel
        || !canStandBefore(statement)
        || body.conditionals().hasDirective(start, end)) {
      return Optional.empty();
    }
    if (!startsLine(start) || !endsLine(end)) {
      return Optional.of(new Splice(start, end + (text.charAt(end) == ' ' ? 1 : 0), ""));
    }
    int line = source.lineOf(start);
    String below = source.line(source.lineOf(end - 1) + 1).strip();
    boolean strandsBlank =
        source.line(line - 1).isBlank() && (below.isEmpty() || below.startsWith("}"));
    return Optional.of(
        new Splice(source.lineStart(strandsBlank ? line - 1 : line), nextLine(end), ""));
  }

  /** Code that runs only if a condition holds. */
  public List<String> guarded(String condition, List<String> code) {
    String head = (isUsual(Habit.TIGHT_IF) ? "if(" : "if (") + condition + ")";
    List<String> lines =
        new ArrayList<>(
            isUsual(Habit.BRACE_ON_OWN_LINE) ? List.of(head, "{") : List.of(head + " {"));
    for (String line : code) {
      lines.add("\t" + line);
    }
    lines.add("}");
    return lines;
  }

  /** A statement as code that can be put elsewhere. */
  public List<String> lines(Statement statement) {
    String indent = indent(statement.start());
    String unit = unit();
    List<String> lines = new ArrayList<>();
    for (String written : statement.whole().text().split("\n", -1)) {
      String line =
          !lines.isEmpty() && written.startsWith(indent)
              ? written.substring(indent.length())
              : written;
      lines.add(line.startsWith(unit) ? "\t" + line.substring(unit.length()) : line);
    }
    return lines;
  }

  public static List<String> joined(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  public static String inline(List<String> code) {
    StringBuilder line = new StringBuilder();
    for (String part : code) {
      line.append(line.length() == 0 ? "" : " ").append(part.strip());
    }
    return line.toString();
  }

  /** Gives braces to the bare body of an {@code if}, an {@code else} or a loop. */
  private Optional<Splice> braced(Statement statement, List<String> code) {
    Token head = statement.whole().get(-1);
    Token next = statement.whole().get(statement.whole().size());
    int end = statement.end();
    boolean continues = next.is("else") && statement.parent().orElseThrow().end() > end;
    if (statement.is(Kind.IF)
        || !isTerminated(statement)
        || body.conditionals().hasDirective(statement.parent().orElseThrow().start(), end)) {
      return Optional.empty();
    }
    Statement owner = statement.parent().orElseThrow();
    if (!endsLine(end) && !continues) {
      return Optional.of(new Splice(statement.start(), end, "{ " + inline(code) + " }"));
    }
    String indent = indent(head.is("else") ? head.start() : owner.start());
    boolean ownLine = startsLine(statement.start());
    boolean deeper = ownLine && indent(statement.start()).length() > indent.length();
    String between = text.substring(head.end(), statement.start()).stripTrailing();
    boolean apart = isUsual(Habit.BRACE_ON_OWN_LINE);
    int until = endsLine(end) ? nextLine(end) - 1 : end;
    List<String> commented = new ArrayList<>(code);
    commented.set(code.size() - 1, code.get(code.size() - 1) + text.substring(end, until));
    String block =
        (apart ? between + "\n" + indent + "{" : " {" + between)
            + "\n"
            + laidOut(commented, deeper ? indent(statement.start()) : indent + unit())
            + indent
            + "}";
    boolean joinsElse = continues && !apart && text.substring(until, next.start()).isBlank();
    int from = head.end();
    int to = joinsElse ? next.start() : until;
    return Optional.of(new Splice(from, to, joinsElse ? block + " " : block));
  }

  /** A macro with no semicolon may be the head of a loop, whose body the statement is. */
  private boolean canStandBefore(Statement statement) {
    Optional<Statement> previous = statement.previous();
    return !body.conditionals().followsOpenCode(statement.start())
        && (previous.isEmpty() || isTerminated(previous.get()));
  }

  private static boolean isTerminated(Statement statement) {
    return !statement.is(Kind.SIMPLE)
        || statement.returns()
        || statement.whole().last().is(";")
        || StatementParser.closesMacro(statement.whole().first().text());
  }

  private String laidOut(List<String> code, String indent) {
    StringBuilder out = new StringBuilder();
    for (String line : code) {
      int depth = 0;
      while (depth < line.length() && line.charAt(depth) == '\t') {
        depth++;
      }
      boolean flush = line.isEmpty() || line.startsWith("#", depth);
      out.append(flush ? "" : indent + unit().repeat(depth)).append(line.substring(depth));
      out.append('\n');
    }
    return out.toString();
  }

  private String unit() {
    String outer = indent(body.block().end() - 1);
    for (Statement statement : body.block().children()) {
      String inner = indent(statement.start());
      if (startsLine(statement.start())
          && !statement.is(Kind.LABEL)
          && inner.length() > outer.length()) {
        return inner.substring(outer.length());
      }
    }
    return "\t";
  }

  private enum Habit {
    TIGHT_IF,
    BRACE_ON_OWN_LINE
  }

  private boolean isUsual(Habit habit) {
    return habits.computeIfAbsent(habit, this::prevails);
  }

  private boolean prevails(Habit habit) {
    int lead = 0;
    for (Statement statement : body.statements()) {
      if (statement.is(Kind.IF) && habit == Habit.TIGHT_IF) {
        lead += text.startsWith("if(", statement.start()) ? 1 : -1;
      } else if (statement.is(Kind.IF) && statement.children().get(0).is(Kind.BLOCK)) {
        lead += startsLine(statement.children().get(0).start()) ? 1 : -1;
      }
    }
    return lead > 0;
  }

  private int lineStart(int offset) {
    return source.lineStart(source.lineOf(offset));
  }

  private int nextLine(int offset) {
    return text.indexOf('\n', offset) + 1;
  }

  private String indent(int offset) {
    int start = lineStart(offset);
    int end = start;
    while (text.charAt(end) == ' ' || text.charAt(end) == '\t') {
      end++;
    }
    return text.substring(start, end);
  }

  private boolean startsLine(int offset) {
    return text.substring(lineStart(offset), offset).isBlank();
  }

  /** Whether at most a comment that ends there follows on the line. */
  private boolean endsLine(int offset) {
    int next = nextLine(offset);
    String rest = next == 0 ? "?" : text.substring(offset, next).strip();
    return rest.isEmpty()
        || (rest.startsWith("//") && !rest.endsWith("\\"))
        || (rest.startsWith("/*") && rest.indexOf("*/", 2) == rest.length() - 2);
  }
}
