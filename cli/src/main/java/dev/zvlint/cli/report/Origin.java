package dev.zvlint.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Where this build of zvlint comes from. */
final class Origin {
  private Origin() {}

  /** The web page of its repository, if the build was told of one. */
  static Optional<URI> repository() throws IOException {
    try (InputStream in =
        Origin.class.getModule().getResourceAsStream("dev/zvlint/cli/repository.txt")) {
      return in == null
          ? Optional.empty()
          : page(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /** Reports are published, so an address with a password in it is not one to give. */
  static Optional<URI> page(String address) {
    try {
      URI uri = new URI(address.strip());
      boolean web = "https".equals(uri.getScheme()) || "http".equals(uri.getScheme());
      return web && uri.getHost() != null && uri.getUserInfo() == null
          ? Optional.of(uri)
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
