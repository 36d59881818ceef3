package dev.zvlint.cli.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelAdviceTest extends Sandbox {
  private static final String SOURCE =
      """
      void my_store(HashTable *table, zval *value) { lib_keep(table, value); }
      PHP_FUNCTION(f)
      {
        zval list;
        zend_string *name = zend_string_init("a", 1, 0);
        array_init(&list);
        lib_push(&list);
        lib_name(name);
      #ifdef SELDOM
        lib_rare();
      #endif
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          my_stor(t, v) = consume(*v) | neither defines nor calls `my_stor`, so this model entry has no effect; did you mean 'my_store'?
          my_store(t, v) = consume(v) | parameter 2 of `my_store` is the address of a value, so `consume`
          lib_keep(t, v) = insert(t, v) | parameter 2 of `lib_keep` is the address of a value, so `insert`
          lib_push(v) = release(v); 0 | parameter 1 of `lib_push` is the address of a value
          lib_name(s) = consume(*s) | parameter 1 of `lib_name` is the value itself
          """)
  void anEntryThatCannotBeMeantDrawsANotice(String entry, String said) throws IOException {
    JsonNode notices = notices("lib_rare()\n" + entry);
    assertEquals(1, notices.size(), notices.toString());
    String notice = notices.get(0).asText();
    assertTrue(notice.startsWith("zvlint.toml:3: ") && notice.contains(said), notice);
  }

  @Test
  void soundEntriesDrawNone() throws IOException {
    String entries =
        """
        takes(v) = consume(*v)
        my_store(t, v) = takes(v)
        lib_{push,shift}(v) = consume(*v)
        lib_name(s) = consume(s)
        zend_hash_clean(t)
        """;
    assertEquals("[]", notices(entries).toString());
  }

  private JsonNode notices(String entries) throws IOException {
    write("a.c", SOURCE);
    write("zvlint.toml", "models = ['''\n" + entries + "''']");
    return new ObjectMapper()
        .readTree(run("check", "--format", "json").out())
        .at("/summary/notices");
  }
}
