package org.instar.runner;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;

/** The Ecore packages of the run configuration, and of every analysis's and solver's settings. */
final class Metamodels {
  private final ResourceSet resources = new ResourceSetImpl();
  private final Map<String, Resource> loaded = new HashMap<>();
  private final EPackage run;

  Metamodels(URL runModel) {
    resources.getPackageRegistry().put(EcorePackage.eNS_URI, EcorePackage.eINSTANCE);
    run = (EPackage) load(runModel).getContents().getFirst();
  }

  EClass settingsClass(URL file, String fragment) {
    return (EClass) load(file).getEObject(fragment);
  }

  /** A new instance of one of the classes of a run configuration. */
  EObject create(String className) {
    return EcoreUtil.create(runClass(className));
  }

  EClass runClass(String name) {
    return (EClass) run.getEClassifier(name);
  }

  /** The packages by namespace. */
  EPackage.Registry packages() {
    return resources.getPackageRegistry();
  }

  /** Loads a package under its namespace, by which others refer to it. */
  private Resource load(URL file) {
    return loaded.computeIfAbsent(
        file.toString(),
        name -> {
          Resource resource = new XMIResourceImpl(org.eclipse.emf.common.util.URI.createURI(name));
          resources.getResources().add(resource);
          try (InputStream stream = file.openStream()) {
            resource.load(stream, Map.of());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          EPackage contents = (EPackage) resource.getContents().getFirst();
          resource.setURI(org.eclipse.emf.common.util.URI.createURI(contents.getNsURI()));
          packages().put(contents.getNsURI(), contents);
          EcoreUtil.resolveAll(resource);
          return resource;
        });
  }
}
