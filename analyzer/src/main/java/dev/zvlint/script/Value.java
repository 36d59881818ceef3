package dev.zvlint.script;

import java.util.List;
import java.util.Map;

/** A value that a script supplies, with how it is stored and shared. */
public sealed interface Value {
  record Null() implements Value {}

  record Bool(boolean value) implements Value {}

  record Int(long value) implements Value {}

  record Real(double value) implements Value {}

  /** A string with one char for each byte. One that is not counted is interned. */
  record Text(String bytes, boolean counted) implements Value {}

  /** An array. One that is not counted is immutable. */
  record Table(List<Element> elements, boolean counted) implements Value {}

  record Element(Value key, Value value) {}

  /** An object of the script's own class, with what each of its methods does, call by call. */
  record Instance(Map<String, Value> properties, Map<String, List<Answer>> methods)
      implements Value {}

  /** An object of the class that a C variable or call gives, such as {@code redis_ce}. */
  record Foreign(String classEntry) implements Value {}

  record Closure(List<Answer> answers) implements Value {}

  record Subject() implements Value {}

  record Stream() implements Value {}

  /** A value that the script holds a second time. */
  record Shared(Value value) implements Value {}

  record Reference(Value value) implements Value {}

  /** The value or reference that the fault is about. */
  record Suspect(Value value) implements Value {}
}
