package dev.zvlint.cli.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.Sandbox;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CacheFolderTest extends Sandbox {
  @Test
  void followsThePlatformUnlessOverridden() {
    assertEquals(Optional.empty(), CacheFolder.of(console(), "Linux"));
    variables.put("HOME", folder.toString());
    variables.put("LOCALAPPDATA", folder.resolve("local").toString());
    variables.put("XDG_CACHE_HOME", "relative/so/ignored");
    assertCache(".cache/zvlint", "Linux");
    assertCache("Library/Caches/zvlint", "Mac OS X");
    assertCache("local/zvlint", "Windows 11");
    variables.put("XDG_CACHE_HOME", folder.resolve("xdg").toString());
    assertCache("xdg/zvlint", "Linux");
    variables.put("ZVLINT_CACHE_DIR", "mine");
    assertCache("mine", "Linux");
  }

  private void assertCache(String expected, String system) {
    assertEquals(Optional.of(folder.resolve(expected)), CacheFolder.of(console(), system));
  }
}
