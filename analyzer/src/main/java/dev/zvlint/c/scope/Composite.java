package dev.zvlint.c.scope;

import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A struct, union or class, or the enumerators of an enum. It is filled once, and then shared. */
public final class Composite implements Symbol {
  public static final String CONSTRUCTOR = "<constructor>";
  public static final String DESTRUCTOR = "<destructor>";

  private final String name;
  private final Home home;
  private final Map<String, Symbol> members = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<Composite> bases = new ArrayList<>();
  private boolean partlyUnknown;

  public Composite(String name, Home home) {
    this.name = name;
    this.home = home;
  }

  public String name() {
    return name;
  }

  public Home home() {
    return home;
  }

  public Type type() {
    return new Type.Struct(name);
  }

  /** The name as its constructor spells it. */
  public String word() {
    int end = name.endsWith(">") ? name.indexOf('<') : name.length();
    return name.substring(name.lastIndexOf(':', end) + 1, end);
  }

  /** Its own data members, in order. */
  public List<Field> fields() {
    return fields;
  }

  public List<Composite> bases() {
    return bases;
  }

  public void addBase(Composite base) {
    if (!base.derivesFrom(this)) {
      bases.add(base);
      partlyUnknown |= base.partlyUnknown;
    }
  }

  /** Whether it or a base comes from a header that was not read. */
  public boolean isPartlyUnknown() {
    return partlyUnknown;
  }

  public void markPartlyUnknown() {
    partlyUnknown = true;
  }

  public void declare(String word, Symbol member) {
    members.put(word, member);
    if (member instanceof Field field && field.owner().equals(name)) {
      fields.add(field);
    }
  }

  public @Nullable Symbol own(String word) {
    return members.get(word);
  }

  /** A member of its own or of a base. */
  public @Nullable Symbol member(String word) {
    Symbol member = members.get(word);
    for (int i = 0; member == null && i < bases.size(); i++) {
      member = bases.get(i).member(word);
    }
    return member;
  }

  public boolean derivesFrom(Composite other) {
    for (Composite base : bases) {
      if (base.derivesFrom(other)) {
        return true;
      }
    }
    return name.equals(other.name);
  }
}
