package dev.zvlint.census;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/**
 * What the census knows of one file.
 *
 * @param bodies in the order of the text; one inside another is part of the outer one
 * @param touchesZend it names something of PHP's API, or includes one of PHP's headers
 */
public record Outline(List<Body> bodies, boolean touchesZend) {
  public static final Outline EMPTY = new Outline(List.of(), false);

  private static final String[] ZEND_PREFIXES = {
    "zend_",
    "ZEND_",
    "zval",
    "ZVAL_",
    "ZSTR_",
    "PHP_FUNCTION",
    "PHP_METHOD",
    "PHP_MINIT",
    "php_error"
  };
  private static final String[] ZEND_WORDS = {
    "emalloc", "ecalloc", "erealloc", "efree", "estrdup", "estrndup", "pemalloc", "pefree"
  };

  /** The first letters of all of those. */
  private static final String INITIALS = "zZPpe";

  public static Outline of(SourceText text) {
    Tokens tokens = Tokens.of(text);
    return new Outline(BodyFinder.find(tokens), touchesZend(tokens));
  }

  private static boolean touchesZend(Tokens tokens) {
    for (int i = 0; i < tokens.count(); i++) {
      if (tokens.kind(i) == Tokens.WORD
          ? isZend(tokens, i)
          : tokens.kind(i) == Tokens.DIRECTIVE && directiveTouchesZend(tokens, i)) {
        return true;
      }
    }
    return false;
  }

  private static boolean directiveTouchesZend(Tokens tokens, int directive) {
    String name = tokens.directive(directive);
    return name.equals("include")
        ? tokens.text(directive).contains("php.h")
        : name.equals("define") && touchesZend(tokens.inside(directive));
  }

  private static boolean isZend(Tokens tokens, int word) {
    if (INITIALS.indexOf(tokens.initial(word)) < 0) {
      return false;
    }
    for (String prefix : ZEND_PREFIXES) {
      if (tokens.startsWith(word, prefix)) {
        return true;
      }
    }
    for (String whole : ZEND_WORDS) {
      if (tokens.is(word, whole)) {
        return true;
      }
    }
    return false;
  }

  public void write(Encoder out) {
    out.number(bodies.size());
    for (Body body : bodies) {
      out.text(body.name());
      out.number(body.start());
      out.number(body.named());
      out.number(body.openings().size());
      for (int line : body.openings()) {
        out.number(line);
      }
      out.number(body.end());
      out.flag(body.conditional());
      out.flag(body.exported());
    }
    out.flag(touchesZend);
  }

  public static Outline read(Decoder in) {
    List<Body> bodies = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      String name = in.text();
      long start = in.number();
      long named = in.number();
      List<Integer> openings = new ArrayList<>();
      for (int lines = in.integer(); lines > 0; lines--) {
        openings.add(in.integer());
      }
      bodies.add(new Body(name, start, named, openings, in.number(), in.flag(), in.flag()));
    }
    return new Outline(bodies, in.flag());
  }
}
