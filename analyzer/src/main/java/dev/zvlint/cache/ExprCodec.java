package dev.zvlint.cache;

import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import java.util.List;

/** Stores the expressions and places of one function. */
final class ExprCodec {
  private static final Tag[] TAGS = Tag.values();
  private static final Expr.Operator[] OPERATORS = Expr.Operator.values();
  private static final Place.Lifetime[] LIFETIMES = Place.Lifetime.values();
  private static final Contract[] CONTRACTS = Contract.values();

  private final List<Local> locals;

  private enum Tag {
    INT,
    REAL,
    TEXT,
    LOAD,
    ADDRESS,
    FUNCTION,
    BINARY,
    CONTAINER,
    SIZE,
    ZEROED,
    UNKNOWN,
    VARIABLE,
    GLOBAL,
    DEREF,
    FIELD,
    INDEX
  }

  ExprCodec(List<Local> locals) {
    this.locals = locals;
  }

  static void define(Encoder out, Local local) {
    out.number(local.slot());
    out.text(local.name());
    TypeCodec.write(out, local.type());
    out.choice(local.contract());
  }

  static Local readDefinition(Decoder in) {
    return new Local(in.integer(), in.text(), TypeCodec.read(in), in.choice(CONTRACTS));
  }

  @SuppressWarnings("ReferenceEquality") // A copy is merely written out in full.
  void write(Encoder out, Local local) {
    if (local.slot() < locals.size() && locals.get(local.slot()) == local) {
      out.number(local.slot());
    } else {
      out.number(-1);
      define(out, local);
    }
  }

  Local readLocal(Decoder in) {
    int slot = in.integer();
    return slot < 0 ? readDefinition(in) : locals.get(slot);
  }

  void write(Encoder out, Expr expr) {
    if (expr instanceof Expr.Load load) {
      out.choice(Tag.LOAD);
      write(out, load.place());
    } else if (expr instanceof Expr.Int number) {
      out.choice(Tag.INT);
      out.number(number.value());
    } else if (expr instanceof Expr.FunctionRef function) {
      out.choice(Tag.FUNCTION);
      out.text(function.name());
    } else if (expr instanceof Expr.Address address) {
      out.choice(Tag.ADDRESS);
      write(out, address.place());
    } else if (expr instanceof Expr.Text text) {
      out.choice(Tag.TEXT);
      out.text(text.value());
    } else if (expr instanceof Expr.Binary binary) {
      out.choice(Tag.BINARY);
      out.choice(binary.operator());
      write(out, binary.left());
      write(out, binary.right());
      TypeCodec.write(out, binary.type());
    } else if (expr instanceof Expr.Container container) {
      out.choice(Tag.CONTAINER);
      write(out, container.member());
      out.text(container.struct());
      out.text(container.field());
    } else if (expr instanceof Expr.SizeOf size) {
      out.choice(Tag.SIZE);
      TypeCodec.write(out, size.type());
    } else if (expr instanceof Expr.Real real) {
      out.choice(Tag.REAL);
      out.number(Double.doubleToLongBits(real.value()));
    } else if (expr instanceof Expr.Zeroed) {
      out.choice(Tag.ZEROED);
    } else if (expr instanceof Expr.Unknown) {
      out.choice(Tag.UNKNOWN);
    } else {
      throw new IllegalArgumentException("no codec for " + expr.getClass());
    }
  }

  Expr read(Decoder in) {
    return switch (in.choice(TAGS)) {
      case LOAD -> new Expr.Load(readPlace(in));
      case INT -> new Expr.Int(in.number());
      case FUNCTION -> new Expr.FunctionRef(in.text());
      case ADDRESS -> new Expr.Address(readPlace(in));
      case TEXT -> new Expr.Text(in.text());
      case BINARY -> new Expr.Binary(in.choice(OPERATORS), read(in), read(in), TypeCodec.read(in));
      case CONTAINER -> new Expr.Container(read(in), in.text(), in.text());
      case SIZE -> new Expr.SizeOf(TypeCodec.read(in));
      case REAL -> new Expr.Real(Double.longBitsToDouble(in.number()));
      case ZEROED -> new Expr.Zeroed();
      default -> new Expr.Unknown();
    };
  }

  void write(Encoder out, Place place) {
    if (place instanceof Place.Variable variable) {
      out.choice(Tag.VARIABLE);
      write(out, variable.local());
      return;
    }
    if (place instanceof Place.Field field) {
      out.choice(Tag.FIELD);
      write(out, field.base());
      out.text(field.struct());
      out.text(field.name());
      TypeCodec.write(out, field.type());
      out.text(field.storage());
      return;
    }
    if (place instanceof Place.Deref deref) {
      out.choice(Tag.DEREF);
      write(out, deref.pointer());
    } else if (place instanceof Place.Global global) {
      out.choice(Tag.GLOBAL);
      out.text(global.name());
      out.choice(global.lifetime());
    } else {
      Place.Index index = (Place.Index) place;
      out.choice(Tag.INDEX);
      write(out, index.pointer());
      write(out, index.index());
    }
    TypeCodec.write(out, place.type());
  }

  Place readPlace(Decoder in) {
    return switch (in.choice(TAGS)) {
      case VARIABLE -> new Place.Variable(readLocal(in));
      case FIELD ->
          new Place.Field(readPlace(in), in.text(), in.text(), TypeCodec.read(in), in.text());
      case DEREF -> new Place.Deref(read(in), TypeCodec.read(in));
      case GLOBAL -> {
        String name = in.text();
        Place.Lifetime lifetime = in.choice(LIFETIMES);
        yield new Place.Global(name, TypeCodec.read(in), lifetime);
      }
      default -> new Place.Index(read(in), read(in), TypeCodec.read(in));
    };
  }
}
