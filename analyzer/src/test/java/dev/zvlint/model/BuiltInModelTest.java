package dev.zvlint.model;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.ir.PhpVersion;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInModelTest {
  static Stream<PhpVersion> versions() {
    return IntStream.range(50, 100)
        .boxed()
        .flatMap(n -> PhpVersion.parse(n / 10 + "." + n % 10).stream());
  }

  @ParameterizedTest
  @MethodSource("versions")
  void everyEntryParses(PhpVersion php) {
    Model model = Model.of(php);
    assertTrue(model.names().contains("zval_ptr_dtor"));
    assertAll(
        model.names().stream().map(name -> () -> assertTrue(model.entry(name).isPresent(), name)));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void noNameIsDefinedTwice(PhpVersion php) {
    assertEquals(Set.of(), Model.of(php).repeatedNames());
  }

  @Test
  void aNameThatIsDefinedTwiceIsNoticed() {
    Model model = model("8.2");
    model.extend("zvlint.toml", 1, "e{free,nough}(p)");
    assertEquals(Set.of("efree"), model.repeatedNames());
  }

  @Test
  void outParametersFollowTheSignatureOfTheVersion() {
    assertTrue(entry("7.3", "php_pcre_match_impl").fills(3));
    assertFalse(entry("7.3", "php_pcre_match_impl").fills(2));
    assertTrue(entry("7.4", "php_pcre_match_impl").fills(2));
    assertTrue(entry("8.0", "ZEND_ATOL").takesAddress(0));
    assertFalse(entry("8.1", "ZEND_ATOL").takesAddress(0));
    assertTrue(entry("5.6", "zend_hash_find").fills(3));
    assertFalse(entry("7.0", "zend_hash_find").fills(3));
  }

  @Test
  void aResourceIsReleasedByDeletingItNotByClosingIt() {
    assertTrue(entry("8.2", "zend_list_delete").releases(0));
    assertFalse(entry("8.2", "zend_list_close").releases(0));
  }

  @Test
  void namesExistOnlyInTheirVersions() {
    assertTrue(model("8.3").entry("zend_fcc_dtor").isPresent());
    assertFalse(model("8.2").entry("zend_fcc_dtor").isPresent());
    assertTrue(model("5.6").entry("MAKE_STD_ZVAL").isPresent());
    assertFalse(model("7.0").entry("MAKE_STD_ZVAL").isPresent());
    assertFalse(model("5.6").entry("zend_string_release").isPresent());
  }

  @Test
  void onlyPhp5StringMacrosTakeADuplicateFlag() {
    assertEquals(4, entry("5.6", "ZVAL_STRINGL").parameters());
    assertNotEquals(entry("5.6", "ZVAL_STRINGL").forks(), entry("7.0", "ZVAL_STRINGL").forks());
  }

  private static Model model(String version) {
    return Model.of(PhpVersion.parse(version).orElseThrow());
  }

  private static Entry entry(String version, String name) {
    return model(version).entry(name).orElseThrow();
  }
}
