package org.instar.runner.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.instar.core.ModelException;
import org.instar.core.experiment.Setting;
import org.instar.runner.request.Sources;

/** The Ecore packages of the run configuration, and of every analysis's and solver's settings. */
public final class SettingsMetamodels {
  private final ResourceSet resources = StandaloneXmiResource.newSet();
  private final Map<String, Resource> loaded = new HashMap<>();
  private final EPackage run;

  SettingsMetamodels(URL runModel) {
    resources.getPackageRegistry().put(EcorePackage.eNS_URI, EcorePackage.eINSTANCE);
    run = (EPackage) load(runModel).getContents().getFirst();
  }

  /** A copy, to which packages can be added without changing the original. */
  SettingsMetamodels(SettingsMetamodels other) {
    packages().putAll(other.packages());
    run = other.run;
  }

  /** Throws {@link ModelException} unless the file has that class, and it can hold settings. */
  EClass settingsClass(URL file, String fragment) {
    if (!(load(file).getEObject(fragment) instanceof EClass settings) || settings.isAbstract()) {
      throw new ModelException("Its %s has no concrete class %s.".formatted(name(file), fragment));
    }
    Setting.of(settings).forEach(this::check);
    return settings;
  }

  private void check(Setting setting) {
    EClassifier type = setting.feature().getEType();
    if (type == null || type.eIsProxy() || setting.feature().isMany() || !isUsable(setting)) {
      throw new ModelException(
          "Its setting '%s' must be one EDouble, EInt, EBoolean, EString, EEnum, Range, Column, DataTable or Solver."
              .formatted(setting.name()));
    }
    if (type instanceof EDataType data && setting.defaultValue().isPresent()) {
      Object value = EcoreUtil.createFromString(data, setting.defaultValue().get());
      if (value instanceof Number number && !setting.admits(number.doubleValue())) {
        throw new ModelException(
            "The default of its setting '%s' is out of bounds.".formatted(setting.name()));
      }
    }
  }

  private boolean isUsable(Setting setting) {
    EClassifier type = setting.feature().getEType();
    return setting.choosesSolver()
        ? type == runClass("Solver")
        : setting.takesFormula()
            || setting.takesName()
            || setting.takesTable()
            || type instanceof org.eclipse.emf.ecore.EEnum
            || type.getInstanceClass() == boolean.class;
  }

  private static String name(URL file) {
    return Sources.baseName(file.getPath());
  }

  /** A new instance of one of the classes of a run configuration. */
  public EObject create(String className) {
    return EcoreUtil.create(runClass(className));
  }

  public EClass runClass(String name) {
    return (EClass) run.getEClassifier(name);
  }

  /** The packages by namespace. */
  public EPackage.Registry packages() {
    return resources.getPackageRegistry();
  }

  /** Loads a package under its namespace, by which others refer to it. */
  private Resource load(URL file) {
    return loaded.computeIfAbsent(
        file.toString(),
        name -> {
          Resource resource = new StandaloneXmiResource(name, resources);
          try (InputStream stream = file.openStream()) {
            resource.load(stream, Map.of());
          } catch (IOException e) {
            throw new ModelException(
                "Its %s cannot be read: %s".formatted(name(file), e.getMessage()));
          }
          EPackage contents = (EPackage) resource.getContents().getFirst();
          if (contents.getNsURI() == null || packages().containsKey(contents.getNsURI())) {
            throw new ModelException(
                "Its %s needs an nsURI that no other Ecore file has, but has '%s'."
                    .formatted(name(file), contents.getNsURI()));
          }
          resource.setURI(URI.createURI(contents.getNsURI()));
          packages().put(contents.getNsURI(), contents);
          EcoreUtil.resolveAll(resource);
          return resource;
        });
  }
}
