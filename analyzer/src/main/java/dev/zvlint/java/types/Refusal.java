package dev.zvlint.java.types;

import com.github.javaparser.ast.Node;

/** Code that cannot be lowered. Its method is listed as skipped, with the message. */
public final class Refusal extends RuntimeException {
  public Refusal(String what, Node where) {
    super(what + where.getBegin().map(at -> " at line " + at.line).orElse(""), null, false, false);
  }
}
