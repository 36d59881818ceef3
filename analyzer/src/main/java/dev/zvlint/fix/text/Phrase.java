package dev.zvlint.fix.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A run of tokens. */
public final class Phrase {
  private final String source;
  private final List<Token> all;
  private final int from;
  private final int to;

  Phrase(String source, List<Token> all, int from, int to) {
    this.source = source;
    this.all = all;
    this.from = from;
    this.to = to;
  }

  public int size() {
    return to - from;
  }

  /** A token by its index here; those just outside can be asked for too. */
  public Token get(int index) {
    return all.get(Math.max(0, Math.min(all.size() - 1, from + index)));
  }

  public Token first() {
    return get(0);
  }

  public Token last() {
    return get(size() - 1);
  }

  public int start() {
    return first().start();
  }

  public int end() {
    return size() == 0 ? start() : last().end();
  }

  public Phrase part(int begin, int end) {
    return new Phrase(source, all, from + begin, from + end);
  }

  /** As written, with its blanks and comments. */
  public String text() {
    return source.substring(start(), end());
  }

  /** With nothing between the tokens, for comparing. */
  public String compact() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size(); i++) {
      text.append(get(i).text());
    }
    return text.toString();
  }

  public boolean is(String compact) {
    return compact().equals(compact);
  }

  public boolean isWord() {
    return size() == 1 && first().isWord();
  }

  /** Whether the token at an index is a name of its own, and not that of a member. */
  public boolean isName(int index) {
    return get(index).isWord() && !get(index - 1).is("->") && !get(index - 1).is(".");
  }

  public boolean mentions(Set<String> names) {
    for (int i = 0; i < size(); i++) {
      if (names.contains(get(i).text()) && isName(i)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it assigns to one of some variables, or takes the address of one. */
  public boolean changes(Set<String> names) {
    for (int i = 0; i < size(); i++) {
      if (isName(i)
          && names.contains(get(i).text())
          && (get(i + 1).text().matches("[-+|&]?=|\\+\\+|--")
              || get(i - 1).text().matches("&|\\+\\+|--"))) {
        return true;
      }
    }
    return false;
  }

  public boolean has(String token) {
    for (int i = 0; i < size(); i++) {
      if (get(i).is(token)) {
        return true;
      }
    }
    return false;
  }

  /** The index of the bracket that closes the one at an index; the size if there is none. */
  public int closer(int open) {
    int depth = 0;
    for (int i = open; i < size(); i++) {
      depth += get(i).opens() ? 1 : get(i).closes() ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return size();
  }

  /** The expression that starts at an index, up to a comma, a semicolon or its closing bracket. */
  public Phrase operandAt(int begin) {
    int end = begin;
    while (end < size() && !get(end).is(",") && !get(end).is(";") && !get(end).closes()) {
      end = Math.min(size(), closer(end) + 1);
    }
    return part(begin, end);
  }

  /** The parts between the commas that no bracket encloses. */
  public List<Phrase> split() {
    List<Phrase> parts = new ArrayList<>();
    for (int at = 0; at < size(); ) {
      Phrase part = operandAt(at);
      parts.add(part);
      at += part.size() + 1;
    }
    return parts;
  }

  public Optional<Call> asCall() {
    return size() >= 3 && first().isWord() && get(1).is("(") && closer(1) == size() - 1
        ? Optional.of(new Call(this, part(2, size() - 1).split()))
        : Optional.empty();
  }

  /** Every call in it, each before those in its arguments. */
  public List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i + 1 < size(); i++) {
      if (get(i).isWord() && get(i + 1).is("(") && closer(i + 1) < size()) {
        part(i, closer(i + 1) + 1).asCall().ifPresent(calls::add);
      }
    }
    return calls;
  }

  /** Without a leading cast to a pointer type. */
  public Phrase uncast() {
    int close = size() > 0 && first().is("(") ? closer(0) : 0;
    return close > 0 && close < size() - 1 && get(close - 1).is("*")
        ? part(close + 1, size())
        : this;
  }
}
