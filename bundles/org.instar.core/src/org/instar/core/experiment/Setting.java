package org.instar.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.Numbers;

/**
 * One setting, as its EClass declares it. An attribute is a number, a whole number, a truth value,
 * a choice or, as a string, a name that the analysis checks itself. The data types {@code Range},
 * {@code Column} and {@code DataTable} of {@code urn:instar:run} take what they say. A containment
 * reference is the choice of a solver, whose own settings then join the experiment's. An attribute
 * with a lower bound of 1 must be given. Bounds are the details {@code above}, {@code minimum} and
 * {@code maximum} of the annotation {@code urn:instar:bounds}.
 */
public record Setting(EStructuralFeature feature) {
  private static final String BOUNDS = "urn:instar:bounds";
  private static final String EXPERIMENT = "urn:instar:experiment";

  /** The settings that a class declares or inherits. */
  public static List<Setting> of(EClass settings) {
    return settings.getEAllStructuralFeatures().stream().map(Setting::new).toList();
  }

  static String documentationOf(EModelElement element) {
    return Objects.requireNonNullElse(EcoreUtil.getDocumentation(element), "");
  }

  public String name() {
    return feature.getName();
  }

  public String documentation() {
    return documentationOf(feature);
  }

  public boolean isRequired() {
    return feature.isRequired();
  }

  public boolean choosesSolver() {
    return feature instanceof EReference;
  }

  /**
   * Whether it takes the name of another experiment, as a string with the annotation {@code
   * urn:instar:experiment} does.
   */
  public boolean namesExperiment() {
    return feature.getEAnnotation(EXPERIMENT) != null;
  }

  /**
   * Whether the experiment that it names is the job's {@linkplain Job#inner inner} one, as with the
   * detail {@code wraps = true} of that annotation. A class has at most one such setting.
   */
  public boolean wraps() {
    return "true".equals(EcoreUtil.getAnnotation(feature, EXPERIMENT, "wraps"));
  }

  /**
   * Whether the values that this experiment sets also apply in the one that it names, as with the
   * detail {@code follows = true} of that annotation.
   */
  public boolean follows() {
    return "true".equals(EcoreUtil.getAnnotation(feature, EXPERIMENT, "follows"));
  }

  /** Whether it takes any name, and not one of a list. */
  public boolean takesName() {
    return feature.getEType() == EcorePackage.Literals.ESTRING;
  }

  /** Whether it takes a range, or one number for both ends. */
  public boolean takesRange() {
    return hasType("Range");
  }

  /** Whether it takes a column, a list, or one number for all rows. */
  public boolean takesColumn() {
    return hasType("Column");
  }

  public boolean takesTable() {
    return hasType("DataTable");
  }

  private boolean hasType(String name) {
    return name.equals(feature.getEType().getName())
        && "urn:instar:run".equals(feature.getEType().getEPackage().getNsURI());
  }

  /** Whether it takes a number, and not a word. */
  public boolean isNumeric() {
    return isWhole() || feature.getEType().getInstanceClass() == double.class;
  }

  /** Whether it is written as a formula: a number, a range or a column. */
  public boolean takesFormula() {
    return isNumeric() || takesRange() || takesColumn();
  }

  /** The words that it takes; none if it takes a number. */
  public List<String> choices(Catalog catalog) {
    if (choosesSolver()) {
      return Catalog.names(catalog.solvers());
    }
    if (feature.getEType() instanceof EEnum choice) {
      return choice.getELiterals().stream().map(EEnumLiteral::getLiteral).toList();
    }
    return feature.getEType().getInstanceClass() == boolean.class
        ? List.of("true", "false")
        : List.of();
  }

  public Optional<String> defaultValue() {
    return Optional.ofNullable(feature.getDefaultValueLiteral());
  }

  /** What it takes, to go in a sentence: "a number above 0". */
  public String domain(Catalog catalog) {
    if (namesExperiment()) {
      return "the name of an experiment";
    }
    if (takesName()) {
      return "a name";
    }
    if (takesTable()) {
      return "the name of a table";
    }
    if (!choices(catalog).isEmpty()) {
      return String.join(" or ", choices(catalog));
    }
    List<String> limits = new ArrayList<>();
    bound("above").ifPresent(limit -> limits.add("above " + Numbers.exact(limit)));
    bound("minimum").ifPresent(limit -> limits.add("at least " + Numbers.exact(limit)));
    bound("maximum").ifPresent(limit -> limits.add("at most " + Numbers.exact(limit)));
    String kind = isWhole() ? "a whole number" : "a number";
    if (takesRange() || takesColumn()) {
      kind = takesRange() ? "a range LOW..HIGH or a number" : "a column, a list or a number";
    }
    return limits.isEmpty() ? kind : kind + " that is " + String.join(" and ", limits);
  }

  /** Whether a number is of its type and within its bounds. */
  public boolean admits(double value) {
    return Double.isFinite(value)
        && (!isWhole() || value == (int) value)
        && bound("above").map(limit -> value > limit).orElse(true)
        && bound("minimum").map(limit -> value >= limit).orElse(true)
        && bound("maximum").map(limit -> value <= limit).orElse(true);
  }

  /** Whether a range is in order, and both its ends are within the bounds. */
  public boolean admits(Interval range) {
    return range.low() <= range.high() && admits(range.low()) && admits(range.high());
  }

  boolean isWhole() {
    return feature.getEType().getInstanceClass() == int.class;
  }

  private Optional<Double> bound(String name) {
    return Optional.ofNullable(EcoreUtil.getAnnotation(feature, BOUNDS, name)).map(Double::valueOf);
  }
}
