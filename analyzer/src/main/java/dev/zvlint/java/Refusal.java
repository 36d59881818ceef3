package dev.zvlint.java;

import com.github.javaparser.ast.Node;

/** Code that cannot be lowered. Its method is listed as skipped, with the message. */
final class Refusal extends RuntimeException {
  Refusal(String what, Node where) {
    super(what + where.getBegin().map(at -> " at line " + at.line).orElse(""), null, false, false);
  }
}
