package dev.zvlint.java.facts;

import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;

/** Recognises the API's loops over a table, whose lambdas run in place. */
public final class HashLoops {
  public static final String APPLY = "zend_hash_apply";

  private HashLoops() {}

  public static boolean isLoop(String function) {
    return function.equals(APPLY)
        || (function.startsWith("ZEND_HASH_") && function.contains("FOREACH_"));
  }

  static boolean isLoopBody(LambdaExpr lambda) {
    return lambda.getParentNode().orElse(null) instanceof MethodCallExpr call
        && isLoop(call.getNameAsString());
  }
}
