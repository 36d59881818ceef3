package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Skipped;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the census adds to an analysis: the functions that no reading was meant to analyse.
 *
 * @param leftOut the functions that #if left out, each with the directive as its reason
 * @param unread the files that have functions, of which none was analysed
 * @param configurations the flags of each reading that was made to keep more arms of #if
 * @param needs the flags without which a hazard is not found, by identity
 */
public record Coverage(
    List<Skipped> leftOut,
    List<Unread> unread,
    List<Library> libraries,
    List<String> configurations,
    Map<Hazard, String> needs) {

  private static final int MOST_NAMED = 5;

  public static final Coverage NONE =
      new Coverage(List.of(), List.of(), List.of(), List.of(), new IdentityHashMap<>());

  /** A file's functions: so many were skipped, and so many left out by #if. */
  public record Unread(String path, int skipped, int leftOut) {
    private String warning() {
      int all = skipped + leftOut;
      return "nothing in this file was checked: "
          + (all == 1 ? "its one function was " : "its " + all + " functions were ")
          + (leftOut == 0
              ? "skipped"
              : skipped == 0 ? "left out by #if" : "skipped or left out by #if");
    }
  }

  /** The part of a bundled library that never touches the Zend API, and so is only context. */
  public record Library(String path, int files, int functions) {}

  /** The files to warn of. Many that #if left out whole, as for another system, share a warning. */
  public Map<String, String> warnings() {
    Map<String, String> warnings = new LinkedHashMap<>();
    List<Unread> whole = new ArrayList<>(unread);
    whole.removeIf(file -> file.skipped() > 0);
    for (Unread file : unread) {
      if (file.skipped() > 0 || whole.size() <= MOST_NAMED) {
        warnings.put(file.path(), file.warning());
      }
    }
    if (whole.size() > MOST_NAMED) {
      warnings.put(
          whole.get(0).path(),
          "nothing in this file or in "
              + (whole.size() - 1)
              + " others was checked: #if left out all their functions (--stats lists the lines)");
    }
    return warnings;
  }

  public int bundledFunctions() {
    int functions = 0;
    for (Library library : libraries) {
      functions += library.functions();
    }
    return functions;
  }

  public static Coverage sum(List<Coverage> parts) {
    List<Skipped> leftOut = new ArrayList<>();
    List<Unread> unread = new ArrayList<>();
    List<Library> libraries = new ArrayList<>();
    Set<String> configurations = new LinkedHashSet<>();
    IdentityHashMap<Hazard, String> needs = new IdentityHashMap<>();
    for (Coverage part : parts) {
      leftOut.addAll(part.leftOut);
      unread.addAll(part.unread);
      libraries.addAll(part.libraries);
      configurations.addAll(part.configurations);
      part.needs.forEach(needs::put);
    }
    return new Coverage(leftOut, unread, libraries, List.copyOf(configurations), needs);
  }
}
