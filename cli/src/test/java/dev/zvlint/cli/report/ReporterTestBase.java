package dev.zvlint.cli.report;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project folder to put samples in. */
abstract class ReporterTestBase {
  @TempDir Path root;
  Samples samples;

  @BeforeEach
  void makeSamples() {
    samples = new Samples(root);
  }
}
