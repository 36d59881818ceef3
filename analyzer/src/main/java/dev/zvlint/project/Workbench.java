package dev.zvlint.project;

import dev.zvlint.event.Allowance;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.fix.Bench;
import dev.zvlint.fix.Mender;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import dev.zvlint.source.Overlay;
import dev.zvlint.source.SourceText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Tries edits of one function against the session that analysed it. */
final class Workbench implements Bench {
  private static final int COST_OF_READING = 150;

  private final Workshop shop;
  private final EditedFile file;
  private final Function function;
  private final Allowance allowance;
  private final FixInputs inputs;

  /** Whether the finding is a caller's, so that others may want the same edit tried. */
  private final boolean forCaller;

  private Workbench(
      Workshop shop,
      EditedFile file,
      Function function,
      Allowance allowance,
      FixInputs inputs,
      boolean forCaller) {
    this.inputs = inputs;
    inputs.consulted.add(function);
    inputs.wordsAbove(function);
    this.shop = shop;
    this.file = file;
    this.function = function;
    this.allowance = allowance;
    this.forCaller = forCaller;
  }

  static Optional<Fix> mend(
      Workshop shop, List<Hazard> findings, Allowance allowance, FixInputs inputs) {
    Function function = findings.get(0).witness().function();
    Optional<EditedFile> file = shop.file(function.span().path());
    return file.isEmpty()
        ? Optional.empty()
        : Mender.mend(
            new Workbench(shop, file.get(), function, allowance, inputs, false), findings);
  }

  @Override
  public Reading original() {
    return new Reading(file.around(function), function, inactive(file.unit()));
  }

  @Override
  public List<Hazard> hazards() {
    return shop.reanalysis.hazards(function);
  }

  @Override
  public Optional<Bench> ofFunctionAt(Span place) {
    Optional<EditedFile> other = shop.file(place.path());
    Optional<Function> found = other.isEmpty() ? Optional.empty() : other.get().functionAt(place);
    return other.isEmpty() || found.isEmpty() || found.get().span().equals(function.span())
        ? Optional.empty()
        : Optional.of(new Workbench(shop, other.get(), found.get(), allowance, inputs, true));
  }

  @Override
  public Optional<Reading> read(SourceText text) {
    if (!allowance.spend(COST_OF_READING)) {
      return Optional.empty();
    }
    String key = function.span().path() + ':' + function.span().line() + '\n' + text.text();
    Optional<Reading> known = shop.readings().get(key);
    if (known == null) {
      known = reread(text);
      shop.readings().put(key, known);
    }
    return known;
  }

  private Optional<Reading> reread(SourceText text) {
    Path path = Path.of(function.span().path());
    Unit unit =
        Overlay.reading(
            Map.of(path, text.text().getBytes(StandardCharsets.UTF_8)),
            () -> shop.session.reread(path));
    for (Function edited : unit.functions()) {
      if (edited.span().equals(function.span()) && edited.name().equals(function.name())) {
        return Optional.of(new Reading(text, edited, inactive(unit)));
      }
    }
    return Optional.empty();
  }

  private static List<Span> inactive(Unit unit) {
    List<Span> regions = new ArrayList<>();
    for (Unit.Inactive region : unit.inactive()) {
      if (region.span().path().equals(unit.path())) {
        regions.add(region.span());
      }
    }
    return regions;
  }

  @Override
  public Optional<Recheck> analyse(
      Function edited, List<Probe> probes, Predicate<Recheck> promising) {
    Workshop.Trial known = forCaller ? shop.trials().get(edited) : null;
    if (known != null && known.probes().equals(probes)) {
      inputs.consulted.addAll(known.consulted());
      // It is paid for again, so that no result depends on which thread came first.
      return allowance.spend(known.cost()) ? Optional.of(known.result()) : Optional.empty();
    }
    long before = allowance.left();
    List<Function> consulted = new ArrayList<>();
    Optional<Recheck> result =
        shop.reanalysis.of(function, edited, probes, promising, allowance, consulted);
    inputs.consulted.addAll(consulted);
    if (forCaller && result.isPresent() && !result.get().inCallers().isEmpty()) {
      shop.trials()
          .put(
              edited,
              new Workshop.Trial(probes, result.get(), before - allowance.left(), consulted));
    }
    return result;
  }

  @Override
  public boolean mendsBetweenFunctions(Hazard hazard, Function edited) {
    inputs.wholeProject = true;
    return shop.reanalysis.mendsBetweenFunctions(hazard, edited);
  }

  @Override
  public boolean hasWorkLeft() {
    return allowance.left() >= COST_OF_READING;
  }

  @Override
  public PhpVersion php() {
    return shop.session.program().php();
  }

  @Override
  public Optional<Function> function(String name) {
    Optional<Function> found = shop.session.program().resolve(function, name);
    if (found.isPresent()) {
      inputs.consulted.add(found.get());
    }
    return found;
  }

  @Override
  public Optional<Declarations.Struct> struct(String name) {
    return shop.session.program().struct(name);
  }

  @Override
  public List<String> proceduresOn(Type type) {
    List<String> names = new ArrayList<>();
    for (Function other : shop.session.program().functions()) {
      if (isProcedure(other) && other.parameters().get(0).type().equals(type)) {
        names.add(other.name());
      }
    }
    return names;
  }

  static boolean isProcedure(Function function) {
    return function.parameterCount() == 1 && function.resultType() == Type.Basic.VOID;
  }

  @Override
  public boolean startsEmpty(String struct, String field, Set<String> zeroing) {
    inputs.wholeProject = true;
    return shop.reanalysis.startsEmpty(struct, field, zeroing);
  }

  @Override
  public PhpVersion oldest() {
    return shop.oldest;
  }

  @Override
  public boolean hasInSight(String text) {
    inputs.wordsAbove(function).add(text);
    return file.hasAbove(function, text);
  }
}
