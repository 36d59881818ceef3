package dev.zvlint.project;

import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Root;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The files of bundled libraries that never touch the Zend API. They are context, not checked. */
final class Libraries {
  /** The library of each file that lies in one. */
  private final Map<String, Path> folders;

  private final Outlines outlines;

  private Libraries(Map<String, Path> folders, Outlines outlines) {
    this.folders = folders;
    this.outlines = outlines;
  }

  static Libraries of(Request request, List<Path> libraries, Outlines outlines) {
    Map<String, Path> folders = new HashMap<>();
    for (List<Path> files : List.of(request.sources(), request.headers())) {
      for (Path file : files) {
        for (Path library : libraries) {
          if (file.startsWith(library) && !file.toString().endsWith(".java")) {
            folders.put(file.toString(), library);
          }
        }
      }
    }
    return new Libraries(folders, outlines);
  }

  /** Covers which files lie in a library. */
  long digest(Root root) {
    long sum = 0;
    for (String path : folders.keySet()) {
      sum += Digest.of(root.shorten(path));
    }
    return sum;
  }

  boolean hold(String path) {
    return folders.containsKey(path) && !outlines.of(path).touchesZend();
  }

  List<Path> without(List<Path> files) {
    List<Path> own = new ArrayList<>();
    for (Path file : files) {
      if (!hold(file.toString())) {
        own.add(file);
      }
    }
    return own;
  }

  /** The request, with the libraries' sources read on demand and none of their files reported. */
  Request setAside(Request request) {
    // A header is asked about only if it is reported.
    Set<Path> asked = new LinkedHashSet<>(request.sources());
    asked.addAll(request.reported());
    asked.removeIf(file -> !folders.containsKey(file.toString()));
    outlines.prepare(List.copyOf(asked), request.threads());
    List<Path> onDemand = new ArrayList<>(request.onDemand());
    for (Path source : request.sources()) {
      if (hold(source.toString())) {
        onDemand.add(source);
      }
    }
    return request.withFiles(without(request.sources()), onDemand, without(request.reported()));
  }

  /** What is not checked of some files, by library. */
  List<Coverage.Library> among(List<Path> files) {
    Map<Path, Coverage.Library> sums = new TreeMap<>();
    for (Path file : files) {
      Path folder = folders.get(file.toString());
      if (folder != null && hold(file.toString())) {
        Coverage.Library sum =
            sums.getOrDefault(folder, new Coverage.Library(folder.toString(), 0, 0));
        int functions = sum.functions() + outlines.of(file.toString()).bodies().size();
        sums.put(folder, new Coverage.Library(sum.path(), sum.files() + 1, functions));
      }
    }
    return List.copyOf(sums.values());
  }
}
