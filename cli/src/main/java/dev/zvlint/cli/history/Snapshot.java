package dev.zvlint.cli.history;

import dev.zvlint.cli.config.CompileCommands;
import dev.zvlint.cli.files.FileKind;
import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.git.Revision;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.ir.Unit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** A project as it was at a commit, in a temporary folder. */
final class Snapshot implements AutoCloseable {
  private final Path folder;
  private final Mirror present;
  private final Mirror past;
  private final Thread cleaner;

  Snapshot(Mirror present) throws IOException {
    Path made = Files.createTempDirectory("zvlint-since").toRealPath();
    this.folder = made;
    this.present = present;
    this.past = present.in(made);
    this.cleaner = new Thread(() -> delete(made.toFile()));
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  Mirror mirror() {
    return past;
  }

  /** Copies the project, and returns it with the files that can hold today's findings reported. */
  Project take(Checked checked, Revision revision) throws IOException {
    Project project = checked.project();
    Set<Path> read = filesRead(checked);
    Path scope = past.original(project.scope());
    List<Path> paths = new ArrayList<>(List.of(scope));
    for (Path file : read) {
      Path real = CompileCommands.real(past.original(file));
      if (real.startsWith(revision.repository()) && !real.startsWith(scope)) {
        paths.add(real);
      }
    }
    Set<Path> exported = revision.export(paths, Snapshot::mayBeRead, past);
    Set<Path> tracked = revision.presentFiles(paths);
    for (Path file : read) {
      fillIn(file, tracked);
    }
    Files.createDirectories(past.copy(scope));

    SortedSet<Path> files = new TreeSet<>(project.sources());
    files.addAll(project.headers());
    Set<Path> reported = new HashSet<>(checked.reported());
    for (Report.Entry entry : checked.entries()) {
      reported.add(Path.of(entry.finding().span().path()));
    }
    for (Path original : exported) {
      Path file = present.copy(original);
      // A function may have come from any file that has changed or gone.
      if (Files.notExists(file) ? belongs(file, project) : hasChanged(file, files)) {
        files.add(file);
        reported.add(file);
      }
    }
    return relocated(project, files, reported);
  }

  /** PHP files are most of an extension's, and no source includes one. */
  private static boolean mayBeRead(Path file) {
    return !file.toString().endsWith(".php") && !file.toString().endsWith(".phpt");
  }

  private static Set<Path> filesRead(Checked checked) {
    Set<Path> read = new TreeSet<>(checked.project().sources());
    read.addAll(checked.project().headers());
    for (Unit unit : checked.analysis().program().units()) {
      for (String included : unit.includes()) {
        read.add(Path.of(included));
      }
    }
    return read;
  }

  /** Git keeps no past of what it ignores, such as config.h, and a link has that of its target. */
  private void fillIn(Path file, Set<Path> tracked) throws IOException {
    Path real = CompileCommands.real(past.original(file));
    Path from = tracked.contains(real) ? past.copy(real) : file;
    Path copy = past.copy(file);
    if (Files.notExists(copy) && Files.isRegularFile(from) && Files.isReadable(from)) {
      Files.createDirectories(copy.resolveSibling(""));
      Files.copy(from, copy);
    }
  }

  private static boolean belongs(Path gone, Project project) {
    return FileKind.of(gone) != FileKind.OTHER
        && gone.startsWith(project.scope())
        && !("/" + Console.relative(project.scope(), gone)).contains("/.")
        && !project.excludes().test(gone);
  }

  private boolean hasChanged(Path file, Set<Path> projectFiles) throws IOException {
    return projectFiles.contains(file)
        && Files.isReadable(file)
        && Files.mismatch(file, past.copy(file)) >= 0;
  }

  private Project relocated(Project project, SortedSet<Path> files, Set<Path> reported) {
    List<Path> sources = new ArrayList<>();
    List<Path> headers = new ArrayList<>();
    List<Path> wanted = new ArrayList<>();
    for (Path file : files) {
      Path copy = past.copy(file);
      if (Files.exists(copy)) {
        (FileKind.of(file) == FileKind.HEADER ? headers : sources).add(copy);
        if (reported.contains(file)) {
          wanted.add(copy);
        }
      }
    }
    List<Path> libraries = new ArrayList<>(project.libraries());
    libraries.replaceAll(past::copy);
    return new Project(
        past.copy(project.root()),
        past.copy(project.scope()),
        project.config(),
        sources,
        headers,
        wanted,
        List.of(),
        copy -> project.excludes().test(present.copy(past.original(copy))),
        libraries);
  }

  @Override
  public void close() {
    delete(folder.toFile());
    Runtime.getRuntime().removeShutdownHook(cleaner);
  }

  /** The folder holds no links. What cannot be deleted is left to the system's cleaning. */
  private static void delete(File file) {
    File[] children = file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child);
    }
    file.delete();
  }
}
