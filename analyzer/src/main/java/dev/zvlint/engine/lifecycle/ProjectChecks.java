package dev.zvlint.engine.lifecycle;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.ProjectDeeds;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.survey.ObjectClass;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs every check of this package, and files each hazard under the function that it lies in. */
public final class ProjectChecks {
  private final IdentityHashMap<Function, List<Hazard>> byFunction = new IdentityHashMap<>();

  private final Survey survey;
  private final SelfHolds selfHolds;

  private ProjectChecks(Survey survey) {
    this.survey = survey;
    selfHolds = SelfHolds.of(survey);
  }

  public static ProjectChecks of(
      Environment environment, Optional<Catalogue> catalogue, ProjectFacts.Pool pool) {
    return of(new Survey(environment, ProjectDeeds.of(environment, catalogue, pool)));
  }

  /** The checks again, with an edited copy in the place of a function. */
  public ProjectChecks with(Function original, Function edited, Environment ofCopy) {
    return of(new Survey(survey.environment(), survey.deeds().with(original, edited, ofCopy)));
  }

  private static ProjectChecks of(Survey survey) {
    Environment environment = survey.environment();
    // PHP 5 gives an object its destructors when it is made, and leaves its memory to them.
    List<ObjectClass> classes = environment.heapZvals() ? List.of() : ObjectClass.all(survey);
    ProjectChecks checks = new ProjectChecks(survey);
    checks.file(HandlerChecks.of(survey, classes));
    checks.file(LentMemory.of(survey, classes));
    checks.file(ForgottenFields.of(survey, classes));
    checks.file(FieldAllocators.of(survey));
    checks.file(RefilledFields.of(survey, classes));
    checks.file(environment.heapZvals() ? List.of() : KeptArguments.of(survey));
    checks.file(environment.heapZvals() ? List.of() : SharedFields.of(survey));
    checks.file(LentTexts.of(survey));
    checks.file(Phases.of(survey));
    checks.file(StaleFields.of(survey));
    return checks;
  }

  private void file(List<Hazard> hazards) {
    for (Hazard hazard : hazards) {
      List<Hazard> filed = new ArrayList<>(in(hazard.witness().function()));
      boolean known = false;
      for (Hazard earlier : filed) {
        known |=
            earlier.kind() == hazard.kind()
                && earlier.site().equals(hazard.site())
                && earlier.subject().equals(hazard.subject());
      }
      if (!known) {
        filed.add(hazard);
        byFunction.put(hazard.witness().function(), filed);
      }
    }
  }

  /** The hazards of a function's paths, less those that other functions explain. */
  public List<Hazard> unexplained(List<Hazard> hazards) {
    List<Hazard> left = new ArrayList<>();
    for (Hazard hazard : hazards) {
      selfHolds.test(hazard).ifPresent(left::add);
    }
    return left;
  }

  /**
   * Whether a field of an object stays empty until a script calls one of its methods.
   *
   * @param zeroing the calls of which whoever allocates the struct must make one
   */
  public boolean startsEmpty(String struct, String field, Set<String> zeroing) {
    List<Boolean> zeroed = new ArrayList<>();
    for (ProjectDeeds.Done made : survey.deeds().all(Deed.Verb.MAKE)) {
      if (made.deed().name().equals(struct)) {
        zeroed.add(
            !Collections.disjoint(survey.environment().facts().called(made.function()), zeroing));
      }
    }
    return !zeroed.isEmpty()
        && !zeroed.contains(false)
        && NewObjects.leaveEmpty(survey, struct + "." + field);
  }

  public List<Hazard> in(Function function) {
    return byFunction.getOrDefault(function, List.of());
  }
}
