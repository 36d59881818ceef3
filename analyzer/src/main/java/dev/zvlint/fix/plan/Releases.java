package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways to give up what a variable holds: the author's own, and the one its type calls for. */
record Releases(Variable variable, Scene scene, List<Statement> written) {
  private static final Pattern DESTRUCTOR =
      Pattern.compile("(?i)(.*_)?(free|dtor|destroy|release|destructor)(_.*)?");
  private static final Pattern REQUEST_ALLOCATOR =
      Pattern.compile("(safe_)?e(malloc|calloc|realloc|strn?dup)|(zend_)?v?spprintf|.*_dup");
  private static final Pattern SYSTEM_ALLOCATOR =
      Pattern.compile("malloc|calloc|realloc|strn?dup|zend_strndup");
  private static final Pattern FLAGGED_ALLOCATOR =
      Pattern.compile("(safe_)?pe(malloc|calloc|realloc|strn?dup)");

  /** Finds the statements with which the function gives the variable up elsewhere. */
  static Releases of(Variable variable, Scene scene) {
    List<Statement> found = new ArrayList<>();
    for (Statement statement : scene.body().statements()) {
      Optional<Call> call = statement.call();
      if (call.isPresent()
          && givesUp(call.get(), variable, scene)
          && variable.isInScopeAt(statement)) {
        found.add(statement);
      }
    }
    return new Releases(variable, scene, found);
  }

  private static boolean givesUp(Call call, Variable variable, Scene scene) {
    if (!call.inside().mentions(variable.names()) || !Release.onlyReads(call.inside())) {
      return false;
    }
    Phrase argument = call.arguments().get(0).uncast();
    return (argument.is(variable.text()) || argument.is("&" + variable.text()))
        && (Release.isPlain(call.name())
            || (DESTRUCTOR.matcher(call.name()).matches()
                && scene.around().function(call.name()).isPresent()));
  }

  /** The author's releases that mean the same at another place, those with a guard first. */
  List<Release> copied(Statement place) {
    List<Release> guarded = new ArrayList<>();
    List<Release> bare = new ArrayList<>();
    for (Statement statement : written()) {
      String callee = statement.whole().first().text();
      Statement whole = Release.withGuard(statement);
      if (callee.equals("zval_ptr_dtor_str") && scene.hazard().noun() != Noun.STRING) {
        continue;
      }
      // A table's memory is freed only after its elements, which takes two statements.
      if (variable.pointsTo("HashTable") && callee.endsWith("free") && Release.isPlain(callee)) {
        continue;
      }
      Demand demand = Release.demandOf(callee);
      if (isPortable(whole, place, scene)) {
        List<String> code = scene.editor().lines(whole);
        boolean set = variable.bareDeclarator().isEmpty() && !whole.equals(statement);
        if ((set || isAcquiredOnEveryPathTo(place)) && isSkippedBy(whole, place)) {
          guarded.add(0, new Release(code, demand.vouchedFor()));
        } else {
          (whole.equals(statement) ? bare : guarded).add(new Release(code, demand));
        }
      }
      if (!whole.equals(statement) && isPortable(statement, place, scene)) {
        bare.add(new Release(scene.editor().lines(statement), demand));
      }
    }
    for (Statement statement : scene.body().statements()) {
      if (isTableCleanup(statement) && isPortable(statement, place, scene)) {
        guarded.add(
            new Release(scene.editor().lines(statement), Release.demandOf("zend_hash_destroy")));
      }
    }
    guarded.addAll(bare);
    return guarded;
  }

  /** Whether it is an {@code if} that does nothing but destroy the table and free its memory. */
  private boolean isTableCleanup(Statement statement) {
    String table = Pattern.quote("(" + variable.text() + ");");
    return statement.is(Statement.Kind.IF)
        && statement.children().size() == 1
        && Release.onlyReads(statement.head())
        && statement
            .children()
            .get(0)
            .whole()
            .compact()
            .matches("\\{zend_hash_destroy" + table + "(efree|FREE_HASHTABLE)" + table + "}");
  }

  /**
   * Whether, but for a return, the function would go on to a release with its variables as they are
   * at that return.
   */
  private boolean isSkippedBy(Statement release, Statement exit) {
    Statement holder =
        exit.ancestors().stream()
            .filter(outer -> outer.following().contains(release))
            .findFirst()
            .orElse(null);
    if (holder == null || !exit.returns()) {
      return false;
    }
    Set<String> names = Variable.namesIn(release, scene);
    for (Statement statement : scene.body().statements()) {
      boolean between = statement.start() >= holder.start() && statement.end() <= release.start();
      boolean leadsToExit = statement.start() < exit.start();
      if (between
          && !isAnotherRelease(statement, exit)
          && ((statement.is(Statement.Kind.LABEL) && statement.head().isWord() && !leadsToExit)
              || (leadsToExit ? touches(statement, names) : statement.head().changes(names)))) {
        return false;
      }
    }
    return true;
  }

  private boolean isAcquiredOnEveryPathTo(Statement place) {
    Statement acquired = scene.statement().orElse(null);
    return acquired != null
        && acquired.head().mentions(variable.names())
        && acquired.following().stream().anyMatch(later -> later.contains(place));
  }

  /** Whether it is passed whole or changed, and not just read with an accessor. */
  private static boolean touches(Statement statement, Set<String> names) {
    return statement.head().mentions(names) && !Release.onlyReads(statement.head());
  }

  /** A release that belongs to another return. */
  private boolean isAnotherRelease(Statement statement, Statement exit) {
    List<Statement> rest = Release.withGuard(statement).following();
    return Release.in(statement).isPresent()
        && !rest.contains(exit)
        && !rest.isEmpty()
        && rest.get(rest.size() - 1).returns()
        && rest.stream().noneMatch(later -> later.contains(exit));
  }

  /** Whether a statement means the same at another place. */
  static boolean isPortable(Statement statement, Statement place, Scene scene) {
    Phrase code = statement.whole();
    for (int i = 0; i < code.size(); i++) {
      String name = code.get(i).text();
      if (code.isName(i)
          && !Variable.declarationOf(name, statement).equals(Variable.declarationOf(name, place))) {
        return false;
      }
    }
    return scene.body().conditionals().covers(statement.start(), place.start())
        && !code.text().contains("#")
        && !code.text().contains("//")
        && !code.text().contains("/*");
  }

  /** Empty where only the project can know, as for a struct that owns its members. */
  Optional<Release> byType() {
    Noun noun = scene.hazard().noun();
    Type target = variable.isPointer() ? variable.type().pointee() : variable.type();
    for (String builder : List.of("smart_str", "smart_string")) {
      if (target.isStruct(builder) && noun != Noun.BLOCK) {
        // php.h has the type, but not the function.
        return scene.around().hasInSight(builder + ".h")
            ? Optional.of(Release.of(builder + "_free", variable.pointer()))
            : Optional.empty();
      }
    }
    if (target.isZval() && noun != Noun.BLOCK) {
      return Optional.of(ofZval());
    }
    if (!variable.isPointer()) {
      return target.isStruct("HashTable")
          ? Optional.of(Release.of("zend_hash_destroy", variable.pointer()))
          : Optional.empty();
    }
    if (target.isStruct("zend_string")) {
      return Optional.of(Release.of("zend_string_release", cast("zend_string")));
    }
    if (target.isStruct("zend_object") && noun == Noun.OBJECT && !scene.isPhp5()) {
      return Optional.of(Release.of("OBJ_RELEASE", variable.text()));
    }
    if (target.isStruct("HashTable")) {
      return scene.maker().matches("zend_new_array|zend_array_dup") && isNeverShared()
          ? Optional.of(Release.of("zend_array_destroy", variable.text()))
          : ofOwnTable();
    }
    if (scene.maker().startsWith("php_url_parse")) {
      return Optional.of(Release.of("php_url_free", variable.text()));
    }
    if (target instanceof Type.Struct && !target.isZval()) {
      return destructor().or(() -> isBare() ? ofBlock() : Optional.empty());
    }
    return noun == Noun.BLOCK || noun == Noun.BUILDER ? ofBlock() : Optional.empty();
  }

  /** A builder's buffer is its own, or NULL, until some code takes the member out. */
  boolean isIntactBuilder() {
    Statement lost = scene.lastStatement().orElse(scene.body().block());
    boolean intact =
        scene.hazard().noun() == Noun.BUILDER
            && !variable.isPointer()
            && variable.isWhole()
            && variable.bareDeclarator().isEmpty()
            && variable.declaration().isPresent();
    for (Statement statement : scene.body().statements()) {
      boolean before =
          statement.start() < lost.end()
              || statement.ancestors().stream().anyMatch(Statement::repeats);
      if (before && statement.head().mentions(variable.names()) && !statement.declares()) {
        intact &=
            statement.head().compact().contains("&" + variable.text())
                && !statement.head().compact().contains(variable.text() + ".");
      }
    }
    return intact;
  }

  /** A table that was allocated and set up by hand is destroyed and freed so too. */
  private Optional<Release> ofOwnTable() {
    boolean macro = scene.maker().equals("ALLOC_HASHTABLE");
    if (!(macro || scene.maker().equals("emalloc"))
        || !isNeverShared()
        || scene.hazard().noun() != Noun.ARRAY
        || !isSetUpAtOnce()) {
      return Optional.empty();
    }
    Release free = Release.of(macro ? "FREE_HASHTABLE" : "efree", variable.text());
    return Optional.of(
        new Release(
            Editor.joined(List.of("zend_hash_destroy(" + variable.text() + ");"), free.code()),
            Release.demandOf("zend_hash_destroy")));
  }

  private boolean isSetUpAtOnce() {
    return isFromConstructor()
        || scene
            .statement()
            .flatMap(made -> made.following().stream().findFirst())
            .flatMap(Statement::call)
            .filter(call -> call.name().equals("zend_hash_init"))
            .isPresent();
  }

  private Release ofZval() {
    if (!scene.isPhp5()) {
      return Release.of("zval_ptr_dtor", variable.isPointer() ? cast("zval") : variable.pointer());
    }
    return scene.hazard().noun() == Noun.ZVAL
        ? Release.of("zval_ptr_dtor", "&" + variable.text())
        : Release.of("zval_dtor", variable.pointer());
  }

  private Optional<Release> ofBlock() {
    String maker = scene.maker();
    int created = scene.last(Step.Action.CREATED);
    if (SYSTEM_ALLOCATOR.matcher(maker).matches()) {
      return Optional.of(Release.of("free", cast("void")));
    }
    if (FLAGGED_ALLOCATOR.matcher(maker).matches()) {
      return scene
          .callOf(created)
          .map(call -> call.arguments().get(call.arguments().size() - 1))
          .filter(flag -> flag.size() == 1)
          .map(flag -> Release.of("pefree", cast("void") + ", " + flag.text()));
    }
    // Where this is the wrong allocator, the analysis says so.
    boolean text = created >= 0 && variable.type().pointee() == Type.Basic.CHAR;
    return REQUEST_ALLOCATOR.matcher(maker).matches()
            || scene.hazard().noun() == Noun.BUILDER
            || text
        ? Optional.of(Release.of("efree", cast("void")))
        : Optional.empty();
  }

  /** The project's only destructor for the type; it expects what a constructor has finished. */
  private Optional<Release> destructor() {
    List<String> fitting = new ArrayList<>();
    for (String name : scene.around().proceduresOn(variable.type())) {
      if (DESTRUCTOR.matcher(name).matches()
          && !name.equals(scene.function().name())
          && scene.around().hasInSight(name + "(")) {
        fitting.add(name);
      }
    }
    return fitting.size() == 1 && isFromConstructor() && !variable.pointsToConstant()
        ? Optional.of(Release.of(fitting.get(0), variable.text()))
        : Optional.empty();
  }

  private boolean isFromConstructor() {
    int created = scene.last(Step.Action.CREATED);
    return created >= 0 && scene.hazard().steps().get(created).depth() > 0;
  }

  /** Whether a struct was allocated here, and nothing can have been put in it or told of it. */
  private boolean isBare() {
    Optional<Statement> made = scene.statement();
    Optional<Statement> lost = scene.lastStatement();
    if (isFromConstructor() || made.isEmpty() || lost.isEmpty()) {
      return false;
    }
    for (Statement statement : scene.body().statements()) {
      if (statement.start() > made.get().start()
          && statement.start() < lost.get().start()
          && statement.head().mentions(variable.names())
          && !Release.onlyReads(statement.head())) {
        return false;
      }
    }
    return made.get().start() < lost.get().start();
  }

  private boolean isNeverShared() {
    Set<Step.Action> sharing = Set.of(Step.Action.ADDREF, Step.Action.KEPT, Step.Action.STORED);
    return scene.hazard().steps().stream().noneMatch(step -> sharing.contains(step.action()));
  }

  private String cast(String type) {
    return (variable.pointsToConstant() ? "(" + type + " *) " : "") + variable.text();
  }
}
