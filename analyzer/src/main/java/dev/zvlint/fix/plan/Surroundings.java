package dev.zvlint.fix.plan;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a fix may rely on outside its function. */
public interface Surroundings {
  /** The version that is being read. */
  PhpVersion php();

  /** The project's function that a name means here. */
  Optional<Function> function(String name);

  Optional<Declarations.Struct> struct(String name);

  /** The names of the project's functions that take just a value of some type, and return none. */
  List<String> proceduresOn(Type type);

  /**
   * Whether a field of an object stays empty until a script calls one of its methods.
   *
   * @param zeroing the calls of which whoever allocates the struct must make one
   */
  boolean startsEmpty(String struct, String field, Set<String> zeroing);

  /** The oldest PHP that the project is checked for. */
  PhpVersion oldest();

  /** Whether some text stands above the function in its file, or in a header that is included. */
  boolean hasInSight(String text);
}
