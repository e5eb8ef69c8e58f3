package org.instar.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Spelling;

/**
 * An instance of an analysis's settings class, with its solver's settings inside it. Users see the
 * two as one list of names.
 */
public record Settings(EObject instance) {
  /** The settings in force: the analysis's, and then those of the solver if one is chosen. */
  public List<Setting> all() {
    List<Setting> all = new ArrayList<>(Setting.of(instance.eClass()));
    solver().ifPresent(solver -> all.addAll(Setting.of(solver.eClass())));
    return all;
  }

  public Optional<Setting> find(String name) {
    return all().stream().filter(setting -> setting.name().equals(name)).findFirst();
  }

  /** The chosen solver's settings. */
  public Optional<EObject> solver() {
    return instance.eContents().stream().findFirst();
  }

  /** Whether a setting was given, or has a default. */
  public boolean has(String name) {
    Setting setting = find(name).orElseThrow();
    return owner(setting).eIsSet(setting.feature()) || setting.defaultValue().isPresent();
  }

  public double number(String name) {
    return ((Number) value(name)).doubleValue();
  }

  public boolean isOn(String name) {
    return (Boolean) value(name);
  }

  public int whole(String name) {
    return (Integer) value(name);
  }

  /** A setting's value as a model would write it. */
  public String text(String name, Catalog catalog) {
    return switch (value(name)) {
      case Number number -> Numbers.exact(number.doubleValue());
      case EEnumLiteral literal -> literal.getLiteral();
      case EObject solver -> catalog.solverOf(solver).name();
      case Object other -> other.toString();
    };
  }

  /** The name that a setting was given, if any. */
  public Optional<String> name(String setting) {
    return has(setting) ? Optional.of((String) value(setting)) : Optional.empty();
  }

  /** Gives a numeric setting a value, or throws {@link ModelException} if it does not take that. */
  public void set(Setting setting, double value, Catalog catalog) {
    if (!setting.isNumeric() || !setting.admits(value)) {
      throw new ModelException(
          "'%s' must be %s, but is %s."
              .formatted(setting.name(), setting.domain(catalog), Numbers.brief(value)));
    }
    Object boxed = value;
    owner(setting)
        .eSet(setting.feature(), setting.isWhole() ? Integer.valueOf((int) value) : boxed);
  }

  /** Makes a choice, or throws {@link ModelException} if the word is not one of the choices. */
  public void choose(Setting setting, String word, Catalog catalog) {
    List<String> choices = setting.choices(catalog);
    if (setting.isNumeric()) {
      throw new ModelException(
          "'%s' must be %s, but is '%s'.".formatted(setting.name(), setting.domain(catalog), word));
    }
    if (!choices.contains(word) && !setting.takesName()) {
      throw new ModelException(
          "'%s' cannot be '%s'. %s".formatted(setting.name(), word, Spelling.offer(word, choices)));
    }
    if (setting.feature().getEType() instanceof EDataType type) {
      owner(setting).eSet(setting.feature(), EcoreUtil.createFromString(type, word));
      return;
    }
    EObject chosen = EcoreUtil.create(catalog.solver(word).orElseThrow().settings());
    solver().ifPresent(old -> copyShared(old, chosen));
    instance.eSet(setting.feature(), chosen);
  }

  /**
   * Sets what is at its default to that value, so that a saved copy keeps it if the default
   * changes.
   */
  public void fixDefaults() {
    all().stream()
        .filter(setting -> setting.defaultValue().isPresent())
        .forEach(setting -> owner(setting).eSet(setting.feature(), value(setting.name())));
  }

  public Settings copy() {
    return new Settings(EcoreUtil.copy(instance));
  }

  private static void copyShared(EObject from, EObject to) {
    for (EAttribute attribute : from.eClass().getEAllAttributes()) {
      if (from.eIsSet(attribute) && to.eClass().getEAllAttributes().contains(attribute)) {
        to.eSet(attribute, from.eGet(attribute));
      }
    }
  }

  private Object value(String name) {
    Setting setting =
        find(name).orElseThrow(() -> new IllegalArgumentException("No setting " + name));
    return owner(setting).eGet(setting.feature());
  }

  private EObject owner(Setting setting) {
    return setting.feature().getEContainingClass().isInstance(instance)
        ? instance
        : solver().orElseThrow();
  }
}
