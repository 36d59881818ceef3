package dev.zvlint.cache;

import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stores lowered files, and knows a digest of each function that it has seen. Thread-safe. */
public final class UnitCodec {
  private static final Function.Visibility[] VISIBILITIES = Function.Visibility.values();
  private static final Function.Role[] ROLES = Function.Role.values();
  private static final Contract[] CONTRACTS = Contract.values();

  private final Root root;
  private final Map<Function, Long> digests = Collections.synchronizedMap(new IdentityHashMap<>());

  UnitCodec(Root root) {
    this.root = root;
  }

  /** Covers all of a function but the line and file where it stands. */
  long digest(Function function) {
    Long known = digests.get(function);
    return known != null ? known : encode(function, new Encoder(root));
  }

  public void write(Encoder out, Unit unit) {
    out.path(unit.path());
    Spans spans = new RelativeSpans(unit.path(), 0);
    out.number(unit.functions().size());
    for (Function function : unit.functions()) {
      writeHead(out, function, spans);
      Encoder body = out.part();
      out.number(encode(function, body));
      out.embed(body.slice());
    }
    out.number(unit.skipped().size());
    for (Skipped skipped : unit.skipped()) {
      spans.write(out, skipped.span());
      out.text(skipped.function());
      out.text(skipped.reason());
    }
    DeclarationsCodec.write(out, unit.declarations(), spans);
    out.number(unit.includes().size());
    for (String include : unit.includes()) {
      out.path(include);
    }
    out.number(unit.inactive().size());
    for (Unit.Inactive inactive : unit.inactive()) {
      spans.write(out, inactive.span());
      out.text(inactive.condition());
    }
    if (out.flag(unit.failure().isPresent())) {
      out.text(unit.failure().orElseThrow());
    }
  }

  public Unit read(Decoder in) {
    String path = in.path();
    Spans spans = new RelativeSpans(path, 0);
    List<Function> functions = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      functions.add(readFunction(in, spans));
    }
    List<Skipped> skipped = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      skipped.add(new Skipped(spans.read(in), in.text(), in.text()));
    }
    Declarations declarations = DeclarationsCodec.read(in, spans);
    List<String> includes = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      includes.add(in.path());
    }
    List<Unit.Inactive> inactive = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      inactive.add(new Unit.Inactive(spans.read(in), in.text()));
    }
    Optional<String> failure = in.flag() ? Optional.of(in.text()) : Optional.empty();
    return new Unit(path, functions, skipped, declarations, includes, inactive, failure);
  }

  private long encode(Function function, Encoder body) {
    StoredBody.write(body, function);
    writeHead(body, function, RelativeSpans.to(function));
    long digest = body.digest();
    digests.put(function, digest);
    return digest;
  }

  private static void writeHead(Encoder out, Function function, Spans spans) {
    out.text(function.name());
    spans.write(out, function.span());
    out.choice(function.visibility());
    out.choice(function.role());
    out.number(function.parameterCount());
    TypeCodec.write(out, function.resultType());
    out.choice(function.resultContract());
  }

  private Function readFunction(Decoder in, Spans spans) {
    String name = in.text();
    Span span = spans.read(in);
    Function.Visibility visibility = in.choice(VISIBILITIES);
    Function.Role role = in.choice(ROLES);
    int parameters = in.integer();
    Type result = TypeCodec.read(in);
    Contract contract = in.choice(CONTRACTS);
    long digest = in.number();
    StoredBody body = new StoredBody(in.embedded(), span);
    Function function =
        new Function(
            name,
            span,
            visibility,
            role,
            body.locals(),
            parameters,
            result,
            contract,
            body.blocks());
    digests.put(function, digest);
    return function;
  }
}
