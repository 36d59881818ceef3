package dev.zvlint.fix.plan;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Which edits are worth trying for each kind of hazard. */
public final class Recipes {
  private static final Set<Kind> DOUBTED = Set.of(Kind.BORROWED_STORED, Kind.OWNER_OVERWRITTEN);

  private Recipes() {}

  public static List<Proposal> propose(Scene scene) {
    // A field that only borrows draws the same findings, and their fixes would break it.
    for (Assumption assumption : scene.hazard().assumptions()) {
      if (assumption.guess() == Guess.FIELD_OWNS_AS_USUAL
          && DOUBTED.contains(scene.hazard().kind())) {
        return List.of();
      }
    }
    return switch (scene.hazard().kind()) {
      case OWNER_OVERWRITTEN -> both(MissingRelease.propose(scene), LateRelease.ofArgument(scene));
      case LOST, SURPLUS_REFERENCE, PERSISTENT_LOST_IN_BAILOUT, REQUEST_LOST_IN_BAILOUT ->
          MissingRelease.propose(scene);
      case BORROWED_HANDED_OVER, BORROWED_RETURNED, BORROWED_STORED, HANDED_OVER_TWICE ->
          MissingReference.propose(scene);
      case RELEASED_TWICE, RELEASED_AFTER_HANDOVER, LEFT_DANGLING, BORROWED_RELEASED ->
          new SurplusRelease(scene).propose();
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE ->
          both(
              both(
                  new SurplusRelease(scene).clearedForTest(),
                  new SurplusRelease(scene).emptiedForRefill()),
              EarlyRelease.propose(scene));
      case UNGUARDED_COUNT, IMMUTABLE_COUNTED -> new Respellings(scene).guardedCount();
      case IMMUTABLE_WRITTEN -> new Respellings(scene).mutableArray();
      case PERSISTENT_FREED_AS_REQUEST, REQUEST_FREED_AS_PERSISTENT, SHARED_FREED ->
          new Respellings(scene).matchingFree();
      case REFERENCE_SLOT_OVERWRITTEN -> new Respellings(scene).assignmentThroughReference();
      case REFERENCE_READ -> new Preparations(scene).dereference();
      case SHARED_WRITTEN -> new Preparations(scene).separation();
      case SHARED_CONVERTED ->
          both(
              new Preparations(scene).readingWithoutConverting(), SeparatedArgument.propose(scene));
      case SHARED_REPOSITIONED ->
          both(SeparatedArgument.propose(scene), OwnPosition.propose(scene));
      case RELEASED_IN_PLACE -> LateRelease.propose(scene);
      case USED_AFTER_REENTRY -> HeldArray.propose(scene);
      case UNSET_ZVAL_READ -> UnsetZval.propose(scene);
      case CLONE_LACKS_STRUCT -> new Handlers(scene).noCloning();
      case OBJECT_NOT_DESTROYED -> new Handlers(scene).standardDestruction();
      case SHARED_FIELD_WRITTEN -> new Preparations(scene).separationOfField();
      case LENT_ZVAL_CONVERTED -> new Preparations(scene).copyToConvert();
      case OBJECT_MEMORY_FREED -> new Handlers(scene).noFreeing();
      case FIELD_FILLED_AGAIN -> new Handlers(scene).secondCall();
      default -> List.of();
    };
  }

  private static List<Proposal> both(List<Proposal> first, List<Proposal> second) {
    List<Proposal> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
