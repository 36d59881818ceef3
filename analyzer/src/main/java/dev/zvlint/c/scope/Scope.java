package dev.zvlint.c.scope;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The names visible at a point: those of blocks, then of classes, then of namespaces. */
public final class Scope {
  private static final String STRUCT = "struct ";
  private static final String DIRECTIVES = "<using>";

  private enum Sort {
    NAMESPACE,
    CLASS,
    BLOCK,
    /** Holds a template's parameters; declarations pass through it. */
    TEMPLATE
  }

  /** How a file's text is read. */
  public enum Language {
    PRELUDE,
    C,
    CPP
  }

  private final Bindings<Symbol> globals;
  private final Language language;
  private final Sort sort;
  private final @Nullable Scope parent;
  private final Symbol.Home home;
  private final Map<String, Symbol> symbols;

  private Scope(
      Bindings<Symbol> globals,
      Language language,
      Sort sort,
      @Nullable Scope parent,
      Symbol.Home home,
      Map<String, Symbol> symbols) {
    this.globals = globals;
    this.language = language;
    this.sort = sort;
    this.parent = parent;
    this.home = home;
    this.symbols = symbols;
  }

  public static Scope ofFile(Bindings<Symbol> globals, Language language) {
    return new Scope(globals, language, Sort.NAMESPACE, null, new Symbol.Home("", null), Map.of());
  }

  public Scope block() {
    return new Scope(globals, language, Sort.BLOCK, this, home, new HashMap<>());
  }

  public Scope withParameters(Map<String, Symbol> parameters) {
    return parameters.isEmpty()
        ? this
        : new Scope(globals, language, Sort.TEMPLATE, this, home, parameters);
  }

  public Scope inClass(Composite owner) {
    return new Scope(
        globals, language, Sort.CLASS, this, new Symbol.Home(home.prefix(), owner), Map.of());
  }

  public Scope inNamespace(String prefix) {
    int outer = prefix.lastIndexOf("::", prefix.length() - 3);
    Scope enclosing =
        prefix.isEmpty() ? null : inNamespace(outer < 0 ? "" : prefix.substring(0, outer + 2));
    return new Scope(
        globals, language, Sort.NAMESPACE, enclosing, new Symbol.Home(prefix, null), Map.of());
  }

  /** The scope in which something was declared, perhaps while another file was read. */
  public Scope at(Symbol.Home place) {
    Composite owner = place.owner();
    return owner == null ? inNamespace(place.prefix()) : at(owner.home()).inClass(owner);
  }

  /** What a lambda or a local class may see of this scope: all but a function's own variables. */
  public Scope withoutLocals() {
    Map<String, Symbol> kept = new HashMap<>();
    Scope scope = this;
    for (; scope.sort == Sort.BLOCK && scope.parent != null; scope = scope.parent) {
      for (Map.Entry<String, Symbol> entry : scope.symbols.entrySet()) {
        if (!isLocal(entry.getValue())) {
          kept.putIfAbsent(entry.getKey(), entry.getValue());
        }
      }
    }
    return scope.withParameters(kept);
  }

  /** Whether a symbol lives in the frame of the function that declares it. */
  public static boolean isLocal(@Nullable Symbol symbol) {
    return symbol instanceof Symbol.Closure
        || (symbol instanceof Symbol.Variable variable
            && !(variable.place() instanceof Place.Global));
  }

  public boolean isPrelude() {
    return language == Language.PRELUDE;
  }

  public boolean isCpp() {
    return language == Language.CPP;
  }

  public Symbol.Home home() {
    return home;
  }

  /** The class whose members a declaration here adds to. */
  public @Nullable Composite declaringClass() {
    return declaring().sort == Sort.CLASS ? home.owner() : null;
  }

  /** What stands before the name of something that is declared here. */
  public String prefix() {
    Composite owner = home.owner();
    return owner == null ? home.prefix() : owner.name() + "::";
  }

  private Scope declaring() {
    return sort == Sort.TEMPLATE && parent != null ? parent.declaring() : this;
  }

  public void declare(String word, Symbol symbol) {
    Scope scope = declaring();
    Composite owner = declaringClass();
    if (owner != null) {
      owner.declare(word, symbol);
    } else if (scope.sort == Sort.BLOCK) {
      scope.symbols.put(word, symbol);
    } else {
      globals.put(scope.qualified(word), symbol);
    }
  }

  /** What an earlier declaration in this very scope made of a word. */
  public @Nullable Symbol declared(String word) {
    Composite owner = declaringClass();
    return owner != null ? owner.own(word) : declaring().own(word);
  }

  public @Nullable Symbol find(String word) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Symbol symbol = scope.member(word);
      if (symbol != null) {
        return symbol;
      }
    }
    return null;
  }

  /** What a word means when this scope qualifies it. */
  public @Nullable Symbol member(String word) {
    Symbol symbol = own(word);
    if (symbol == null
        && isCpp()
        && sort != Sort.CLASS
        && own(DIRECTIVES) instanceof Symbol.Directives opened) {
      for (int i = 0; symbol == null && i < opened.prefixes().size(); i++) {
        symbol = globals.get(opened.prefixes().get(i).concat(word));
      }
    }
    return symbol;
  }

  private @Nullable Symbol own(String word) {
    Composite owner = home.owner();
    if (sort == Sort.CLASS && owner != null) {
      return owner.member(word);
    }
    return sort == Sort.NAMESPACE ? globals.get(qualified(word)) : symbols.get(word);
  }

  private String qualified(String word) {
    return home.prefix().isEmpty() ? word : home.prefix().concat(word);
  }

  public void useNamespace(String prefix) {
    Set<String> prefixes = new TreeSet<>(Set.of(prefix));
    if (declared(DIRECTIVES) instanceof Symbol.Directives opened) {
      prefixes.addAll(opened.prefixes());
    }
    declare(DIRECTIVES, new Symbol.Directives(List.copyOf(prefixes)));
  }

  /** A struct of C lives in its block; a class has a name that is unique in the file. */
  public void declare(Composite struct) {
    if (isCpp()) {
      globals.put(STRUCT + struct.name(), struct);
    } else {
      declare(STRUCT + struct.name(), struct);
    }
  }

  public @Nullable Composite struct(String name) {
    return (isCpp() ? globals.get(STRUCT.concat(name)) : find(STRUCT.concat(name)))
            instanceof Composite struct
        ? struct
        : null;
  }

  public @Nullable Composite struct(Type type) {
    return type instanceof Type.Struct struct ? struct(struct.name()) : null;
  }
}
