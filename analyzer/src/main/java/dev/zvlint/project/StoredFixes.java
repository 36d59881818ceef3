package dev.zvlint.project;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.FixCodec;
import dev.zvlint.cache.Shelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.cache.TypeCodec;
import dev.zvlint.event.Allowance;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Seeks fixes through the cache. That none was found is stored too. Thread-safe. */
final class StoredFixes {
  private final Workshop shop;
  private final Catalogue catalogue;
  private final Shelf shelf;
  private final HazardKeys keys;
  private final long surroundings;
  private final AtomicInteger sought = new AtomicInteger();

  StoredFixes(Workshop shop, Catalogue catalogue) {
    this.shop = shop;
    this.catalogue = catalogue;
    shelf = catalogue.shelf("fixes");
    Program program = shop.session.program();
    keys = new HazardKeys(program, catalogue);
    Encoder out = catalogue.encoder();
    out.number(shop.oldest.id());
    for (Function function : program.functions()) {
      out.number(catalogue.id(function));
      if (out.flag(Workbench.isProcedure(function))) {
        TypeCodec.write(out, function.parameters().get(0).type());
      }
    }
    surroundings = out.digest();
  }

  Optional<Fix> fix(Hazard hazard, int number, long work) {
    Function function = hazard.witness().function();
    long key = Digest.mix(Digest.mix(keys.of(hazard), surroundings), work);
    Optional<Slice> stored = shelf.get(function, number, key);
    if (stored.isPresent()) {
      Decoder in = stored.get().open();
      if (digest(readInputs(in)) == in.number()) {
        return in.flag()
            ? Optional.of(FixCodec.read(in.embedded().open(), named(in)))
            : Optional.empty();
      }
    }
    sought.incrementAndGet();
    FixInputs inputs = new FixInputs();
    Optional<Fix> fix = Workbench.mend(shop, List.of(hazard), new Allowance(work), inputs);
    shelf.put(function, number, key, write(inputs, fix));
    return fix;
  }

  /** Writes to the cache, and returns how many fixes were not there. */
  int save() {
    shelf.save();
    return sought.get();
  }

  private Encoder write(FixInputs inputs, Optional<Fix> fix) {
    Encoder out = catalogue.encoder();
    out.flag(inputs.wholeProject);
    out.number(inputs.consulted.size());
    for (Function function : inputs.consulted) {
      out.number(catalogue.id(function));
    }
    out.number(inputs.texts.size());
    for (Function function : inputs.texts.keySet()) {
      out.number(catalogue.id(function));
      out.texts(inputs.wordsAbove(function));
    }
    out.number(digest(inputs));
    if (out.flag(fix.isPresent())) {
      Function edited = editedBy(fix.orElseThrow(), inputs);
      Encoder part = out.part();
      FixCodec.write(part, fix.orElseThrow(), edited);
      out.embed(part.slice());
      out.number(catalogue.id(edited));
    }
    return out;
  }

  private static Function editedBy(Fix fix, FixInputs inputs) {
    for (Function function : inputs.texts.keySet()) {
      if (function.name().equals(fix.function()) && function.span().path().equals(fix.path())) {
        return function;
      }
    }
    throw new IllegalStateException(fix.function() + " was edited unread");
  }

  private FixInputs readInputs(Decoder in) {
    FixInputs inputs = new FixInputs();
    inputs.wholeProject = in.flag();
    for (int left = in.integer(); left > 0; left--) {
      inputs.consulted.add(named(in));
    }
    for (int left = in.integer(); left > 0; left--) {
      in.texts(inputs.wordsAbove(named(in)));
    }
    return inputs;
  }

  /** It exists, since the key covers the names of all functions. */
  private Function named(Decoder in) {
    return catalogue.function(in.number()).orElseThrow();
  }

  /** A sum, so that the order of the functions does not matter. */
  private long digest(FixInputs inputs) {
    long sum = 0;
    for (Function function : inputs.consulted) {
      long callers = 0;
      for (Function caller : shop.reanalysis.callers(function)) {
        callers += catalogue.id(caller);
      }
      sum += Digest.mix(shop.reanalysis.key(function), callers);
    }
    for (Function function : inputs.texts.keySet()) {
      Optional<EditedFile> file = shop.file(function.span().path());
      long text = file.isPresent() ? file.get().digest(function) : 0;
      for (String words : inputs.wordsAbove(function)) {
        text = Digest.mix(text, file.isPresent() && file.get().hasAbove(function, words));
      }
      sum += Digest.mix(text, catalogue.id(function));
    }
    if (inputs.wholeProject) {
      for (Function function : shop.session.program().functions()) {
        sum += catalogue.digest(function);
      }
    }
    return sum;
  }
}
