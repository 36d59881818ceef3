package dev.zvlint.engine.survey;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A table of object handlers, and the struct that its objects lie in.
 *
 * @param start where the table is filled with the handlers that it inherits
 * @param struct empty if the table has no offset, or the code does not show one struct for it
 * @param slots what is put in each slot, here or in the table that this one is copied from
 * @param unsure the slots that code may set without naming the table
 */
public record ObjectClass(Done start, String struct, Map<String, Done> slots, Set<String> unsure) {

  public String table() {
    return Survey.nameOf(start.deed().subject().cell());
  }

  public Optional<Done> slot(String name) {
    return Optional.ofNullable(slots.get(name));
  }

  /** Whether a slot is known to keep the engine's own handler. */
  public boolean isStandard(String slot) {
    return !slots.containsKey(slot) && !unsure.contains(slot);
  }

  /** The tables that are copied from the standard one, directly or not. */
  public static List<ObjectClass> all(Survey survey) {
    Set<String> unsure = new HashSet<>();
    for (Done install : survey.deeds().all(Verb.INSTALL)) {
      Origin table = install.deed().subject();
      if (table.is(Origin.Sort.UNKNOWN) || table.is(Origin.Sort.CELL) || table.part()) {
        unsure.add(install.deed().name());
      }
    }
    List<ObjectClass> classes = new ArrayList<>();
    for (Done copy : survey.deeds().all(Verb.COPY)) {
      Optional<Map<String, Done>> slots = slotsAfter(survey, copy, new HashSet<>());
      if (slots.isPresent()) {
        String struct =
            slots.get().containsKey(Slots.OFFSET) ? structOf(survey, copy, slots.get()) : "";
        classes.add(new ObjectClass(copy, struct, slots.get(), unsure));
      }
    }
    return classes;
  }

  /** The struct whose object is given the table, or else the one that the free handler reads. */
  private static String structOf(Survey survey, Done copy, Map<String, Done> slots) {
    Set<String> structs = new HashSet<>();
    for (Done use : near(survey, copy.deed().subject().cell(), copy)) {
      if (use.deed().is(Verb.PASS_ON) && survey.isObject(use.deed().value().cell())) {
        structs.add(Survey.structOf(use.deed().value().cell()));
      }
    }
    Done install = slots.get(Slots.FREE);
    Optional<Function> free = install == null ? Optional.empty() : survey.functionOf(install);
    if (structs.isEmpty() && free.isPresent()) {
      for (String cell : survey.environment().facts().mentioned(free.get())) {
        if (survey.embedsObject(Survey.structOf(cell))) {
          structs.add(Survey.structOf(cell));
        }
      }
    }
    return structs.size() == 1 ? structs.iterator().next() : "";
  }

  private static Optional<Map<String, Done>> slotsAfter(
      Survey survey, Done copy, Set<String> seen) {
    Origin table = copy.deed().subject();
    if (!table.is(Origin.Sort.ADDRESS) || table.part() || !seen.add(table.name())) {
      return Optional.empty();
    }
    String source = copy.deed().value().cell();
    Optional<Map<String, Done>> slots =
        source.equals(Slots.STANDARD) ? Optional.of(new HashMap<>()) : Optional.empty();
    for (Done earlier : source.startsWith(".") ? near(survey, source, copy) : List.<Done>of()) {
      if (slots.isEmpty() && earlier.deed().is(Verb.COPY)) {
        slots = slotsAfter(survey, earlier, seen);
      }
    }
    for (Done done : slots.isEmpty() ? List.<Done>of() : near(survey, table.name(), copy)) {
      Deed deed = done.deed();
      if (deed.is(Verb.INSTALL) && slots.isPresent()) {
        slots.get().put(deed.name(), done);
      } else if (deed.is(Verb.PASS_ON) && !deed.name().isEmpty()) {
        // Code that was not read may set any slot.
        return Optional.empty();
      }
    }
    return slots;
  }

  /** What is done to a table. Several files may each have a static one of that name. */
  private static List<Done> near(Survey survey, String table, Done user) {
    Set<String> files = new HashSet<>();
    List<Done> own = new ArrayList<>();
    for (Done done : survey.deeds().to(table)) {
      String file = done.function().span().path();
      if (done.deed().is(Verb.COPY)) {
        files.add(file);
      }
      if (file.equals(user.function().span().path())) {
        own.add(done);
      }
    }
    return files.size() > 1 ? own : survey.deeds().to(table);
  }
}
