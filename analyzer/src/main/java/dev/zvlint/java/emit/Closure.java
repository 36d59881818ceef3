package dev.zvlint.java.emit;

import com.github.javaparser.ast.expr.LambdaExpr;
import dev.zvlint.java.types.JavaType;
import java.util.Map;

/** A lambda that becomes a function; what it captures follows its own parameters. */
public record Closure(String name, LambdaExpr lambda, Map<String, JavaType> captures) {}
