package org.instar.architecture.tests;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.osgi.framework.FrameworkUtil;

/** The compiled classes of all bundles, tests included, but without the generated code. */
final class ProjectClasses {
  static final Path BUNDLES = Models.ROOT.resolve("bundles");

  /** The full name that each file in a bundle's {@code src} stands for. */
  static final Set<String> SOURCES = sourceNames();

  static final JavaClasses ALL =
      ArchConfiguration.withThreadLocalScope(
          configuration -> {
            // The rules need only the names of other libraries' classes, and OSGi hides their
            // files.
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return compiled()
                .that(DescribedPredicate.describe("are not generated", ProjectClasses::hasSource));
          });

  private ProjectClasses() {}

  /** The folder of each bundle. */
  static List<Path> bundles() {
    try (Stream<Path> folders = Files.list(BUNDLES)) {
      return folders.filter(folder -> Files.exists(folder.resolve(JarFile.MANIFEST_NAME))).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** OSGi has no class path to search, so there the classes are read where the build puts them. */
  private static JavaClasses compiled() {
    ClassFileImporter importer = new ClassFileImporter();
    return FrameworkUtil.getBundle(ProjectClasses.class) == null
        ? importer.importPackages("org.instar")
        : importer.importPaths(
            bundles().stream().map(bundle -> bundle.resolve("target/classes")).toList());
  }

  private static boolean hasSource(JavaClass type) {
    return SOURCES.contains(type.getName().replaceAll("\\$.*", ""));
  }

  private static Set<String> sourceNames() {
    Set<String> names = new TreeSet<>();
    for (Path source :
        bundles().stream()
            .map(bundle -> bundle.resolve("src"))
            .filter(Files::isDirectory)
            .toList()) {
      try (Stream<Path> files = Files.walk(source)) {
        files
            .map(file -> source.relativize(file).toString())
            .filter(path -> path.endsWith(".java"))
            .forEach(path -> names.add(path.replaceAll("\\.java$", "").replaceAll("[/\\\\]", ".")));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Set.copyOf(names);
  }
}
