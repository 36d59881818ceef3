package dev.zvlint.fix.plan;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;

/** What a fix may rely on outside its function. */
public interface Surroundings {
  Program program();

  /** The oldest PHP that the project is checked for. */
  PhpVersion oldest();

  /** Whether some text stands above the function in its file, or in a header that is included. */
  boolean hasInSight(String text);
}
