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
import java.util.concurrent.ConcurrentHashMap;

/** Stores lowered files, and knows a digest of each function that it has seen. Thread-safe. */
public final class UnitCodec {
  private static final Function.Visibility[] VISIBILITIES = Function.Visibility.values();
  private static final Function.Role[] ROLES = Function.Role.values();
  private static final Contract[] CONTRACTS = Contract.values();

  private static final Spans UNANCHORED = new RelativeSpans("", 0);

  /** So few are written again with each file sooner than another entry is opened. */
  private static final int INLINE_DECLARATIONS = 8;

  private final Root root;
  private final Map<Unit.Part, Long> keys = Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Long, Unit.Part> loaded = new ConcurrentHashMap<>();
  private final Map<Function, Long> digests = Collections.synchronizedMap(new IdentityHashMap<>());

  UnitCodec(Root root) {
    this.root = root;
  }

  /** Covers all of a function but the line and file where it stands. */
  long digest(Function function) {
    Long known = digests.get(function);
    return known != null ? known : encode(function, new Encoder(root));
  }

  /** A shared part gets an entry of its own, named by its content, so it is stored only once. */
  public void write(Encoder out, Unit unit, Cache cache) {
    out.path(unit.path());
    out.number(unit.parts().size());
    for (Unit.Part part : unit.parts()) {
      if (out.flag(part.shared() && isWorthAnEntry(part))) {
        out.number(store(part, cache));
      } else {
        out.flag(part.shared());
        write(out, part, new RelativeSpans(unit.path(), 0));
      }
    }
    if (out.flag(unit.failure().isPresent())) {
      out.text(unit.failure().orElseThrow());
    }
  }

  /** Empty if the entry of a shared part is gone. */
  public Optional<Unit> read(Decoder in, Cache cache) {
    String path = in.path();
    List<Unit.Part> parts = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      Optional<Unit.Part> part =
          in.flag()
              ? load(in.number(), cache)
              : Optional.of(readPart(in, in.flag(), new RelativeSpans(path, 0)));
      if (part.isEmpty()) {
        return Optional.empty();
      }
      parts.add(part.get());
    }
    return Optional.of(
        new Unit(path, parts, in.flag() ? Optional.of(in.text()) : Optional.empty()));
  }

  private static boolean isWorthAnEntry(Unit.Part part) {
    Declarations declared = part.declarations();
    return !part.functions().isEmpty()
        || part.includes().size() + declared.structs().size() + declared.argInfos().size()
            > INLINE_DECLARATIONS;
  }

  private long store(Unit.Part part, Cache cache) {
    Long key = keys.get(part);
    if (key == null) {
      Encoder out = cache.encoder();
      write(out, part, UNANCHORED);
      key = cache.intern(out);
      keys.put(part, key);
    }
    return key;
  }

  private Optional<Unit.Part> load(long key, Cache cache) {
    Unit.Part part = loaded.get(key);
    if (part != null) {
      return Optional.of(part);
    }
    Optional<Slice> entry = cache.read(key);
    if (entry.isEmpty()) {
      return Optional.empty();
    }
    Unit.Part fresh = readPart(entry.get().open(), true, UNANCHORED);
    part = loaded.putIfAbsent(key, fresh);
    return Optional.of(part == null ? fresh : part);
  }

  private void write(Encoder out, Unit.Part part, Spans spans) {
    out.number(part.functions().size());
    for (Function function : part.functions()) {
      writeHead(out, function, spans);
      Encoder body = out.part();
      out.number(encode(function, body));
      out.embed(body.slice());
      out.embed(body.hashes());
    }
    out.number(part.skipped().size());
    for (Skipped skipped : part.skipped()) {
      spans.write(out, skipped.span());
      out.text(skipped.function());
      out.text(skipped.reason());
    }
    DeclarationsCodec.write(out, part.declarations(), spans);
    out.number(part.includes().size());
    for (String include : part.includes()) {
      out.path(include);
    }
    out.number(part.inactive().size());
    for (Unit.Inactive inactive : part.inactive()) {
      spans.write(out, inactive.span());
      out.text(inactive.condition());
    }
  }

  private Unit.Part readPart(Decoder in, boolean shared, Spans spans) {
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
    return new Unit.Part(functions, skipped, declarations, includes, inactive, shared);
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
    StoredBody body = new StoredBody(in.embedded(), in.embedded(), span);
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
