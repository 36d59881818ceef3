package dev.zvlint.engine.facts;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Spells IR as its author wrote it, or as nothing where the author wrote no name. */
public final class SourceNames {
  private static final int LONGEST = 48;
  private static final String OPERATOR = "::operator";

  private final Instruction.@Nullable Call[] definitions;
  private final IdentityHashMap<Place, String> spelt = new IdentityHashMap<>();

  public SourceNames(Function function) {
    Instruction.@Nullable Call[] calls = new Instruction.Call[function.locals().size()];
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          Local result = call.result();
          if (result != null) {
            calls[result.slot()] = call;
          }
        }
      }
    }
    definitions = calls;
  }

  /** The variable or field that an expression reads or takes the address of. */
  public String of(Expr expr) {
    if (expr instanceof Expr.Load load) {
      return of(load.place());
    }
    return expr instanceof Expr.Address address ? of(address.place()) : "";
  }

  public String of(Place place) {
    if (place instanceof Place.Variable variable && !variable.local().isTemporary()) {
      return variable.local().name();
    }
    String name = spelt.get(place);
    if (name == null) {
      name = spell(place);
      name = name.length() > LONGEST ? "" : name;
      spelt.put(place, name);
    }
    return name;
  }

  private String spell(Place place) {
    if (place instanceof Place.Variable variable) {
      Instruction.Call call = definitions[variable.local().slot()];
      return call == null ? "" : spell(call);
    }
    if (place instanceof Place.Global global) {
      return global.name().substring(global.name().lastIndexOf(':') + 1);
    }
    if (place instanceof Place.Field field) {
      boolean arrow = field.base() instanceof Place.Deref;
      String base =
          field.base() instanceof Place.Deref deref ? of(deref.pointer()) : of(field.base());
      return base.isEmpty() ? field.name() : base + (arrow ? "->" : ".") + field.name();
    }
    if (place instanceof Place.Index index) {
      String position =
          index.index() instanceof Expr.Int number
              ? Long.toString(number.value())
              : of(index.index());
      return around(of(index.pointer()), "", "[" + (position.isEmpty() ? "..." : position) + "]");
    }
    return around(of(((Place.Deref) place).pointer()), "*", "");
  }

  /** Only a call on one variable reads as a name: Z_ARRVAL_P(config). */
  private String spell(Instruction.Call call) {
    if (call.site().source() == Site.Source.PRELUDE || call.arguments().size() != 1) {
      return "";
    }
    Expr argument = call.arguments().get(0);
    int at = call.name().lastIndexOf(OPERATOR);
    String sign = at < 0 ? "" : call.name().substring(at + OPERATOR.length());
    if (!sign.isEmpty() && !Character.isJavaIdentifierPart(sign.charAt(0))) {
      // What an object converts to or points at goes by the object's name.
      return sign.startsWith(" ") || sign.startsWith("->") || sign.startsWith("*")
          ? of(argument)
          : "";
    }
    String prefix = call.name() + (argument instanceof Expr.Address ? "(&" : "(");
    return call.name().isEmpty() ? "" : around(of(argument), prefix, ")");
  }

  private static String around(String name, String before, String after) {
    return name.isEmpty() ? "" : before + name + after;
  }

  public boolean isCallResult(Place place) {
    return place instanceof Place.Variable variable && definitions[variable.local().slot()] != null;
  }

  /** The call whose result an expression reads, if it is a temporary that holds one. */
  Optional<Instruction.Call> definition(Expr expr) {
    return expr instanceof Expr.Load load && load.place() instanceof Place.Variable variable
        ? Optional.ofNullable(definitions[variable.local().slot()])
        : Optional.empty();
  }
}
