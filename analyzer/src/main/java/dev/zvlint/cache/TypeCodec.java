package dev.zvlint.cache;

import dev.zvlint.ir.Type;

/** Stores types. */
public final class TypeCodec {
  private static final Type.Basic[] BASICS = Type.Basic.values();
  private static final int POINTER = -1;
  private static final int ARRAY = -2;
  private static final int STRUCT = -3;

  private TypeCodec() {}

  public static void write(Encoder out, Type type) {
    if (type instanceof Type.Basic basic) {
      out.choice(basic);
    } else if (type instanceof Type.Pointer pointer) {
      out.number(POINTER);
      write(out, pointer.target());
    } else if (type instanceof Type.Array array) {
      out.number(ARRAY);
      write(out, array.element());
      out.number(array.length());
    } else {
      out.number(STRUCT);
      out.text(((Type.Struct) type).name());
    }
  }

  public static Type read(Decoder in) {
    int tag = in.integer();
    return switch (tag) {
      case POINTER -> new Type.Pointer(read(in));
      case ARRAY -> new Type.Array(read(in), in.integer());
      case STRUCT -> new Type.Struct(in.text());
      default -> BASICS[tag];
    };
  }
}
