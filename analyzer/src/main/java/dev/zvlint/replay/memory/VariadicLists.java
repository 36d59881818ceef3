package dev.zvlint.replay.memory;

import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Whole;
import java.util.List;

/** The va_list macros. A list is a struct whose one member is the arguments that are left. */
public final class VariadicLists {
  private static final String MEMBER = "rest";

  private record Rest(List<Object> arguments) {}

  private VariadicLists() {}

  public static void start(Cell list, List<Object> arguments) {
    list.member(MEMBER).set(new Rest(arguments));
  }

  public static Object next(Cell list) {
    List<Object> rest = rest(list);
    if (rest.isEmpty()) {
      throw RunAbandoned.unsupported("a va_list from outside");
    }
    start(list, rest.subList(1, rest.size()));
    return rest.get(0);
  }

  /** The arguments left in a list, given its cell or its value; none if it is from outside. */
  public static List<Object> rest(Object list) {
    Object content = list instanceof Whole whole ? whole.content() : list;
    return content instanceof Cell cell && cell.member(MEMBER).get() instanceof Rest rest
        ? rest.arguments()
        : List.of();
  }
}
