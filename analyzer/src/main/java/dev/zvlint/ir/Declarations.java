package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.List;

/** What a file and its project headers declare outside function bodies. */
public record Declarations(
    List<Struct> structs,
    List<ArgInfo> argInfos,
    List<Registration> registrations,
    List<Callback> callbacks) {

  public static final Declarations NONE =
      new Declarations(List.of(), List.of(), List.of(), List.of());

  /** Those of several parts of a file, in order. */
  public static Declarations joined(List<Declarations> parts) {
    Declarations all =
        new Declarations(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Declarations part : parts) {
      all.structs.addAll(part.structs);
      all.argInfos.addAll(part.argInfos);
      all.registrations.addAll(part.registrations);
      all.callbacks.addAll(part.callbacks);
    }
    return all;
  }

  public record Struct(String name, boolean union, List<Member> members) {}

  public record Member(String name, Type type, Contract contract, Span span) {}

  /** An arginfo table. */
  public record ArgInfo(String name, List<Argument> arguments) {}

  public record Argument(String name, boolean byReference, boolean variadic) {}

  /** A function-table entry: the C function (zif_foo) and the name of its {@link ArgInfo}. */
  public record Registration(String function, String argInfo) {}

  /**
   * A function named in a file-scope initialiser; empty for a function pointer that is given
   * something else.
   *
   * @param struct empty if it is not put in a struct, or in one whose type was not read
   * @param field the member, or else a dot and the variable; empty if the member is not known
   */
  public record Callback(String function, String struct, String field) {}
}
