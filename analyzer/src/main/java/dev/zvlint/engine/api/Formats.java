package dev.zvlint.engine.api;

import dev.zvlint.ir.Expr;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the formats of printf and its kin. */
public final class Formats {
  private static final Pattern CONVERSION = Pattern.compile("%[-+ #0-9.*']*[hlLqjzt]*(.)");

  private Formats() {}

  static boolean printsSomething(String format) {
    return !CONVERSION.matcher(format).replaceAll("").isEmpty() && !format.contains("%p");
  }

  /** The positions of the arguments that a literal format before them prints as addresses. */
  public static BitSet addresses(List<Expr> arguments) {
    BitSet printed = new BitSet();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Expr.Text format && format.value().contains("%p")) {
        int next = i + 1;
        for (Matcher found = CONVERSION.matcher(format.value()); found.find(); ) {
          next += found.group().length() - found.group().replace("*", "").length();
          printed.set(next, found.group().endsWith("p"));
          next += found.group().endsWith("%") ? 0 : 1;
        }
        return next == arguments.size() ? printed : new BitSet();
      }
    }
    return printed;
  }
}
