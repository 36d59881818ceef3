package dev.zvlint.project;

import dev.zvlint.census.Body;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Holds what the readings say against the function bodies that the files have. Each body ends up
 * analysed, skipped or left out by #if.
 */
final class Census {
  static final String LOST = "the parser passed over it";
  static final String FILE_FAILED = "its file could not be analysed";

  /** What the readings said of one body, or of one function that a macro or a class implies. */
  private static final class Entry {
    final Set<String> analysed = new HashSet<>();
    final List<Skipped> skipped = new ArrayList<>();
    boolean named;

    /** A header's function may be skipped for one source and analysed for another. */
    Optional<Skipped> shortfall() {
      for (Skipped part : skipped) {
        if (!analysed.contains(part.function())) {
          return Optional.of(part);
        }
      }
      return Optional.empty();
    }
  }

  private static final class File {
    final List<Body> bodies;
    final List<Entry> entries = new ArrayList<>();
    final Map<String, Entry> unwritten = new HashMap<>();
    boolean isUnit;
    boolean failed;

    File(List<Body> bodies) {
      this.bodies = bodies;
      while (entries.size() < bodies.size()) {
        entries.add(new Entry());
      }
    }
  }

  /** The outcome. Code that is skipped may be no function, and then has no name. */
  record Count(
      int files,
      int functions,
      int analysed,
      List<Skipped> skipped,
      List<Skipped> leftOut,
      List<Coverage.Unread> unread) {}

  private final Outlines outlines;
  private final Map<String, File> files = new TreeMap<>();
  private final Map<String, Skipped> otherCode = new TreeMap<>();
  private final LeftOutLines lines = new LeftOutLines();

  Census(Outlines outlines) {
    this.outlines = outlines;
  }

  LeftOutLines lines() {
    return lines;
  }

  /**
   * Takes in a reading.
   *
   * @param variant it only adds to another, so what it skips may have been analysed there
   */
  void add(List<Path> reported, Session session, List<Skipped> skipped, boolean variant) {
    Set<String> paths = new HashSet<>();
    for (Path file : reported) {
      paths.add(file.toString());
    }
    for (Unit unit : session.program().units()) {
      lines.add(unit, paths);
      if (paths.contains(unit.path())) {
        file(unit.path()).isUnit = true;
        file(unit.path()).failed |= !variant && unit.failure().isPresent();
      }
    }
    for (String path : paths) {
      if (lines.wasRead(path)) {
        file(path);
      }
    }
    Set<String> cutShort = new HashSet<>();
    for (Skipped code : skipped) {
      if (code.function().isEmpty()) {
        addOther(code);
      } else if (variant && bodyOf(code.span(), code.function()) < 0) {
        // Most likely rows of a table, in a file that is meant to be included with this switch.
        otherCode.putIfAbsent(code.span().path(), new Skipped(code.span(), "", code.reason()));
      } else {
        Entry entry = entry(code.span(), code.function());
        if (variant && entry.skipped.isEmpty() && entry.analysed.contains(code.function())) {
          addOther(new Skipped(code.span(), "", "of `" + code.function() + "`, " + code.reason()));
        }
        entry.skipped.add(code);
        cutShort.add(code.span().path() + ':' + code.span().line() + code.function());
      }
    }
    for (Function function : session.explored()) {
      Span span = function.span();
      if (cutShort.isEmpty()
          || !cutShort.contains(span.path() + ':' + span.line() + function.name())) {
        entry(span, function.name()).analysed.add(function.name());
      }
    }
  }

  private void addOther(Skipped code) {
    otherCode.putIfAbsent(code.span().path() + ':' + code.span().line(), code);
  }

  private File file(String path) {
    File file = files.get(path);
    if (file == null) {
      file = new File(outlines.of(path).bodies());
      files.put(path, file);
    }
    return file;
  }

  private Entry entry(Span span, String name) {
    File file = file(span.path());
    int index = bodyOf(span, name);
    if (index >= 0) {
      Entry entry = file.entries.get(index);
      List<Integer> openings = file.bodies.get(index).openings();
      entry.named |= span.line() <= openings.get(openings.size() - 1);
      return entry;
    }
    return file.unwritten.computeIfAbsent(span.line() + name, key -> new Entry());
  }

  /** The number of the body that a function belongs to, or -1. */
  private int bodyOf(Span span, String name) {
    List<Body> bodies = file(span.path()).bodies;
    int index = firstEndingFrom(bodies, Body.place(span.line(), span.column()));
    return index < bodies.size() && isPartOf(bodies.get(index), span, name) ? index : -1;
  }

  /** Above its name's line may stand macros that make whole functions, or the true name. */
  private static boolean isPartOf(Body body, Span span, String name) {
    return span.line() >= Body.line(body.named())
        || (span.line() >= Body.line(body.start()) && span.endLine() >= Body.line(body.named()))
        || (span.line() >= Body.line(body.start()) && body.name().equals(name));
  }

  private static int firstEndingFrom(List<Body> bodies, long place) {
    int low = 0;
    int high = bodies.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (bodies.get(middle).end() < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Count count() {
    List<Skipped> skipped = new ArrayList<>();
    List<Skipped> leftOut = new ArrayList<>();
    List<Coverage.Unread> unread = new ArrayList<>();
    int counted = 0;
    int analysed = 0;
    for (Map.Entry<String, File> named : files.entrySet()) {
      File file = named.getValue();
      int skippedBefore = skipped.size();
      int leftOutBefore = leftOut.size();
      int own = settle(named.getKey(), file, skipped, leftOut);
      int lost = skipped.size() - skippedBefore;
      int left = leftOut.size() - leftOutBefore;
      // A header that holds only fallbacks is meant to be left out.
      if (own == 0 && !file.failed && (lost > 0 || (left > 0 && file.isUnit))) {
        unread.add(new Coverage.Unread(named.getKey(), lost, left));
      }
      counted += file.isUnit || own + lost + left > 0 ? 1 : 0;
      analysed += own;
    }
    int functions = analysed + skipped.size();
    skipped.addAll(otherCode.values());
    skipped.sort((first, second) -> Span.byPosition(first.span(), second.span()));
    return new Count(counted, functions, analysed, skipped, leftOut, unread);
  }

  /** Returns how many of a file's functions were analysed, and lists the others. */
  private int settle(String path, File file, List<Skipped> skipped, List<Skipped> leftOut) {
    List<Entry> mentioned = new ArrayList<>(new TreeMap<>(file.unwritten).values());
    for (int i = 0; i < file.bodies.size(); i++) {
      Body body = file.bodies.get(i);
      if (file.entries.get(i).named) {
        mentioned.add(file.entries.get(i));
        continue;
      }
      Optional<String> directive = leftOutBy(path, body);
      String reason = directive.orElse(file.failed ? FILE_FAILED : LOST);
      int line = Body.line(body.named());
      int column = Body.column(body.named());
      (directive.isPresent() ? leftOut : skipped)
          .add(new Skipped(new Span(path, line, column, line, column + 1), body.name(), reason));
    }
    int analysed = 0;
    for (Entry entry : mentioned) {
      Optional<Skipped> shortfall = entry.shortfall();
      if (shortfall.isPresent()) {
        skipped.add(shortfall.get());
      } else {
        analysed++;
      }
    }
    return analysed;
  }

  /** The front end's word is taken only where the census sees an #if too. */
  private Optional<String> leftOutBy(String path, Body body) {
    Optional<Unit.Inactive> around = Optional.empty();
    for (int line : body.conditional() ? body.openings() : List.<Integer>of()) {
      around = lines.around(path, line);
      if (around.isEmpty()) {
        break;
      }
    }
    return around.isEmpty() ? Optional.empty() : Optional.of(around.get().condition());
  }
}
