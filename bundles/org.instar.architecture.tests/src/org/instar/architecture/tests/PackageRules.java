package org.instar.architecture.tests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The ArchUnit rules for the project's packages. {@link PackageRulesTest} applies them. */
final class PackageRules {
  static final String PACKAGE_INFO = "package-info";

  private PackageRules() {}

  /** Each package is a slice of its own, whatever its depth. */
  static SliceRule noCycles() {
    return slices().matching("org.instar.(**)").should().beFreeOfCycles();
  }

  /** The classes of some packages, tests aside, use none of the project's outside those. */
  static ArchRule selfContained(String packages) {
    return noClasses()
        .that()
        .resideInAPackage(packages)
        .and()
        .resideOutsideOfPackage("..tests..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.instar..").and(resideOutsideOfPackage(packages)));
  }

  static ArchRule packagesDocumented() {
    return eachGroup(
        "have a package-info in their package",
        JavaClass::getPackageName,
        group -> group.stream().anyMatch(PackageRules::isPackageInfo));
  }

  static ArchRule packagesSmallerThan(int limit) {
    return eachGroup(
        "be fewer than " + limit + " in their package",
        JavaClass::getPackageName,
        group -> group.stream().filter(type -> !isPackageInfo(type)).count() < limit);
  }

  static ArchRule uniqueSimpleNames() {
    return eachGroup(
        "have a simple name of their own",
        JavaClass::getSimpleName,
        group -> group.size() == 1 || isPackageInfo(group.getFirst()));
  }

  private static boolean isPackageInfo(JavaClass type) {
    return type.getSimpleName().equals(PACKAGE_INFO);
  }

  /** A rule for the top-level classes that share a key, such as their package. */
  private static ArchRule eachGroup(
      String description, Function<JavaClass, String> key, Predicate<List<JavaClass>> holds) {
    return classes()
        .that()
        .areTopLevelClasses()
        .should(
            new ArchCondition<JavaClass>(description) {
              private final Map<String, List<JavaClass>> groups = new TreeMap<>();

              @Override
              public void init(Collection<JavaClass> all) {
                groups.clear();
              }

              @Override
              public void check(JavaClass type, ConditionEvents events) {
                groups.computeIfAbsent(key.apply(type), any -> new ArrayList<>()).add(type);
              }

              @Override
              public void finish(ConditionEvents events) {
                groups.forEach(
                    (name, group) ->
                        events.add(
                            new SimpleConditionEvent(
                                group, holds.test(group), name + ": " + names(group))));
              }
            });
  }

  private static String names(List<JavaClass> group) {
    return group.stream().map(JavaClass::getName).sorted().collect(Collectors.joining(", "));
  }
}
