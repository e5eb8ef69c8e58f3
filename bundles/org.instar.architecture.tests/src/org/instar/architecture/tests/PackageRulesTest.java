package org.instar.architecture.tests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;

/** Holds all classes to the {@link PackageRules}, and shows that each rule can fail. */
class PackageRulesTest {
  private static final String CORE = "org.instar.core..";

  /** From this many classes on, a package no longer fits a screen, and should be sorted. */
  private static final int CROWDED = 25;

  /**
   * The dependencies that lie on cycles in version 1.0 of the plugin API. Compiled plugins name
   * those packages, so their classes cannot move. Nothing may be added here.
   */
  private static final Map<String, Set<String>> RELEASED_CYCLES =
      Map.of(
          "core", Set.of("core.experiment", "core.result"),
          "core.data", Set.of("core", "core.result"),
          "core.experiment",
              Set.of(
                  "core",
                  "core.data",
                  "core.model",
                  "core.result",
                  "core.simulation",
                  "core.system"),
          "core.model", Set.of("core"),
          "core.result", Set.of("core"),
          "core.simulation", Set.of("core", "core.experiment", "core.model", "core.system"),
          "core.system", Set.of("core", "core.model"));

  private final JavaClasses all = ProjectClasses.ALL;

  @Test
  void theRulesSeeTheClassOfEverySourceFile() {
    assertEquals(
        List.of(),
        ProjectClasses.SOURCES.stream().filter(name -> !all.contain(name)).sorted().toList());
  }

  /** Bundles depend one way, so no cycle can lead through the core and out again. */
  @Test
  void noCyclesOutsideTheCore() {

    PackageRules.noCycles()
        .ignoreDependency(resideInAPackage(CORE), resideInAPackage(CORE))
        .check(all);
  }

  @Test
  void theCoreHasOnlyItsReleasedCycles() {
    Map<String, Set<String>> uses = packageDependencies(all.that(resideInAPackage(CORE)));
    Map<String, Set<String>> onCycles = new TreeMap<>();
    uses.forEach(
        (origin, targets) ->
            targets.stream()
                .filter(target -> Graphs.reachable(target, uses).contains(origin))
                .forEach(
                    target ->
                        onCycles.computeIfAbsent(origin, any -> new TreeSet<>()).add(target)));
    assertEquals(RELEASED_CYCLES, onCycles);
  }

  @Test
  void numericsKnowsNothingElseOfTheProject() {
    PackageRules.selfContained("org.instar.numerics..").check(all);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    PackageRules.packagesDocumented().check(all);
  }

  @Test
  void noTwoClassesHaveOneName() {
    PackageRules.uniqueSimpleNames().check(all);
  }

  @Test
  void noPackageIsCrowded() {
    PackageRules.packagesSmallerThan(CROWDED).check(all);
  }

  @Test
  void eachRuleFailsOnClassesThatBreakIt() {
    assertFails(PackageRules.noCycles(), all, "Cycle detected: Slice core");
    assertFails(PackageRules.selfContained("org.instar.runner.."), all, "org.instar.core.");
    assertFails(
        PackageRules.packagesDocumented(),
        all.that(not(simpleName(PackageRules.PACKAGE_INFO))),
        "org.instar.ide: ");
    assertFails(PackageRules.packagesSmallerThan(2), all, "org.instar.ide.tests: ");
    assertFails(
        PackageRules.uniqueSimpleNames(),
        new ClassFileImporter().importClasses(Date.class, java.sql.Date.class),
        "Date: java.sql.Date, java.util.Date");
  }

  private static void assertFails(ArchRule rule, JavaClasses classes, String part) {
    Models.assertContains(
        assertThrows(AssertionError.class, () -> rule.check(classes)).getMessage(), part);
  }

  /** For each package of some classes, the other ones among them that it uses. */
  private static Map<String, Set<String>> packageDependencies(JavaClasses classes) {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (JavaClass origin : classes) {
      Set<String> targets = uses.computeIfAbsent(shortPackage(origin), any -> new TreeSet<>());
      origin.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> classes.contain(target.getName()))
          .forEach(target -> targets.add(shortPackage(target)));
      targets.remove(shortPackage(origin));
    }
    return uses;
  }

  private static String shortPackage(JavaClass type) {
    return type.getPackageName().substring("org.instar.".length());
  }
}
