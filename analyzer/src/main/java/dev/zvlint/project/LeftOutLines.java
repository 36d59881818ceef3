package dev.zvlint.project;

import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The lines that #if left out each time that their file was read. */
final class LeftOutLines {
  private static final class Range {
    final Unit.Inactive lines;
    int times;

    Range(Unit.Inactive lines) {
      this.lines = lines;
    }
  }

  private final Map<String, Integer> timesRead = new HashMap<>();

  /** By file, then in the order of the text with the outer of two first. */
  private final Map<String, TreeMap<Long, Range>> ranges = new TreeMap<>();

  private final Map<String, List<Unit.Inactive>> always = new HashMap<>();

  /** Notes what a unit made of some of its files. */
  void add(Unit unit, Set<String> files) {
    if (unit.failure().isPresent()) {
      return;
    }
    always.clear();
    count(unit.path(), files);
    for (String header : unit.includes()) {
      if (!header.equals(unit.path())) {
        count(header, files);
      }
    }
    for (Unit.Inactive lines : unit.inactive()) {
      Span span = lines.span();
      if (files.contains(span.path())) {
        long order = ((long) span.line() << 32) - span.endLine();
        ranges
            .computeIfAbsent(span.path(), path -> new TreeMap<>())
            .computeIfAbsent(order, same -> new Range(lines))
            .times++;
      }
    }
  }

  private void count(String path, Set<String> files) {
    if (files.contains(path)) {
      timesRead.put(path, timesRead.getOrDefault(path, 0) + 1);
    }
  }

  boolean wasRead(String path) {
    return timesRead.containsKey(path);
  }

  List<Unit.Inactive> all() {
    List<Unit.Inactive> all = new ArrayList<>();
    for (String path : ranges.keySet()) {
      all.addAll(in(path));
    }
    return all;
  }

  Optional<Unit.Inactive> around(String path, int line) {
    for (Unit.Inactive lines : in(path)) {
      if (lines.span().line() <= line && line <= lines.span().endLine()) {
        return Optional.of(lines);
      }
    }
    return Optional.empty();
  }

  /** The ranges of one reading lie apart, so a range and those around it add up to readings. */
  private List<Unit.Inactive> in(String path) {
    List<Unit.Inactive> found = always.get(path);
    if (found != null) {
      return found;
    }
    found = new ArrayList<>();
    List<Range> outer = new ArrayList<>();
    int coveredTo = 0;
    for (Range range : ranges.getOrDefault(path, new TreeMap<>()).values()) {
      Span span = range.lines.span();
      while (!outer.isEmpty() && outer.get(outer.size() - 1).lines.span().endLine() < span.line()) {
        outer.remove(outer.size() - 1);
      }
      outer.add(range);
      int times = 0;
      for (Range each : outer) {
        times += each.times;
      }
      if (times >= timesRead.getOrDefault(path, 0) && span.line() > coveredTo) {
        found.add(range.lines);
        coveredTo = span.endLine();
      }
    }
    always.put(path, found);
    return found;
  }
}
