package dev.zvlint.ir;

/** Something that has an address. */
public sealed interface Place {
  Type type();

  record Variable(Local local) implements Place {
    @Override
    public Type type() {
      return local.type();
    }
  }

  /**
   * A file-scope or static variable, or an identifier that nothing declares. A static local is
   * named {@code function::name}.
   */
  record Global(String name, Type type, Lifetime lifetime) implements Place {}

  /** How long a global's content must stay valid. */
  enum Lifetime {
    /** A true global: it outlives every request. */
    PROCESS,
    /** Module or engine globals, which hold request data by design. */
    MODULE,
    /** Declared in a header that was not read; possibly a constant. */
    UNDECLARED
  }

  record Deref(Expr pointer, Type type) implements Place {}

  /**
   * {@code base.name}; {@code p->name} is a field of a {@link Deref}.
   *
   * @param struct the name of the declaring struct, empty if unknown
   * @param storage its own name, or for a raw pointer in a union that of the first such member
   */
  record Field(Place base, String struct, String name, Type type, String storage) implements Place {
    public Field(Place base, String struct, String name, Type type) {
      this(base, struct, name, type, name);
    }
  }

  /** {@code pointer[index]}; an array operand has decayed to its address. */
  record Index(Expr pointer, Expr index, Type type) implements Place {}
}
