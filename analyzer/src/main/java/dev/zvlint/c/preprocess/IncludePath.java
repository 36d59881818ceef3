package dev.zvlint.c.preprocess;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Looks for headers through some folders, and remembers each search. Thread-safe. */
public final class IncludePath {
  /** The outcome of looking for a header, with every question that it asked. */
  record Search(@Nullable LexedFile found, List<FileDependency> tried) {}

  private final Headers headers;
  private final List<String> folders;
  private final Map<String, Search> searches = new ConcurrentHashMap<>();

  public IncludePath(Headers headers, List<String> folders) {
    this.headers = headers;
    this.folders = folders;
  }

  Search find(Passage.Include include, LexedFile includer) {
    String beside = include.quoted() && !include.next() ? includer.folder() : "";
    String passedOver = include.next() ? includer.file().path() : "";
    String key = beside + passedOver + '\n' + include.name();
    Search search = searches.get(key);
    if (search == null) {
      search = search(include.name(), beside, passedOver);
      searches.put(key, search);
    }
    return search;
  }

  private Search search(String name, String beside, String passedOver) {
    List<String> places = new ArrayList<>();
    if (new File(name).isAbsolute()) {
      places.add(name);
    } else {
      if (!beside.isEmpty()) {
        places.add(beside + File.separator + name);
      }
      for (String folder : folders) {
        places.add(folder + File.separator + name);
      }
    }
    List<FileDependency> tried = new ArrayList<>();
    for (String place : places) {
      LexedFile header = attempt(place, passedOver, tried);
      if (header != null) {
        return new Search(header, tried);
      }
    }
    tried.add(new FileDependency(FileDependency.Kind.SUFFIX, name, headers.digestOfSuffix(name)));
    String only = headers.withSuffix(name);
    return new Search(only == null ? null : attempt(only, passedOver, tried), tried);
  }

  private @Nullable LexedFile attempt(String place, String passedOver, List<FileDependency> tried) {
    String path = Headers.normalised(place);
    LexedFile header = headers.at(path);
    tried.add(
        new FileDependency(FileDependency.Kind.HEADER, path, header == null ? 0 : header.digest()));
    return path.equals(passedOver) ? null : header;
  }
}
