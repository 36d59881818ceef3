package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import java.util.List;

/** Hazards in a function whose variables are named after their types. */
final class Hazards {
  private static final Span SPAN = new Span("/p/a.c", 4711, 1, 4711, 2);
  private static final Type ZVAL = new Type.Struct("zval");
  private static final List<Local> LOCALS =
      List.of(
          local("zv", ZVAL),
          local("zvp", new Type.Pointer(ZVAL)),
          local("zvpp", new Type.Pointer(new Type.Pointer(ZVAL))),
          local("args", new Type.Array(ZVAL, 2)),
          local("str", new Type.Pointer(new Type.Struct("zend_string"))),
          local("ht", new Type.Pointer(new Type.Struct("HashTable"))),
          local("obj", new Type.Pointer(new Type.Struct("zend_object"))),
          local("buf", new Type.Struct("smart_str")),
          local("ptr", new Type.Pointer(Type.Basic.CHAR)));

  private Hazards() {}

  static Hazard of(
      Hazard.Kind kind, Hazard.Noun noun, String subject, String holder, List<Step> steps) {
    Function function =
        new Function(
            "f",
            SPAN,
            Function.Visibility.PUBLIC,
            Function.Role.HELPER,
            LOCALS,
            0,
            ZVAL,
            Contract.INFERRED,
            List.of());
    Site site = steps.isEmpty() ? site("") : steps.get(steps.size() - 1).site();
    return new Hazard(
        kind, site, subject, noun, holder, steps, new Witness(function, List.of(), List.of()));
  }

  static Step step(Step.Action action, String spelling, String subject, String holder) {
    return new Step(action, site(spelling), subject, holder, 1, 0, Step.Outside.NONE, 0);
  }

  private static Site site(String spelling) {
    return new Site(SPAN, spelling, Site.Source.WRITTEN);
  }

  private static Local local(String name, Type type) {
    return new Local(0, name, type, Contract.INFERRED);
  }
}
