package org.instar.architecture.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;

/** Holds the manifests to the table of bundles in docs/architecture.md. */
class DependenciesTest {
  private static final String PREFIX = "org.instar.";

  private static final String TOOLKIT = "org\\.eclipse\\.(ui|swt|jface|e4|core\\.resources).*";

  /** Each bundle in the table's order, with those of ours that its row names. */
  private static Map<String, Set<String>> table() throws IOException {
    Set<String> ours = bundles();
    Map<String, Set<String>> table = new LinkedHashMap<>();
    Files.readAllLines(Models.ROOT.resolve("docs/architecture.md")).stream()
        .dropWhile(line -> !line.startsWith("| Bundle"))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .map(line -> line.split("\\s*\\|\\s*"))
        .forEach(
            cells ->
                table.put(
                    cells[1],
                    Arrays.stream(cells[3].split(", "))
                        .filter(ours::contains)
                        .collect(Collectors.toSet())));
    return table;
  }

  /** The bundles of the product. */
  private static Set<String> bundles() {
    return bundlesAndTests()
        .filter(name -> !name.endsWith(".tests"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<String> bundlesAndTests() {
    return ProjectClasses.bundles().stream()
        .map(folder -> folder.getFileName().toString().substring(PREFIX.length()));
  }

  /** Those of ours that a bundle's manifest requires. */
  private static Set<String> required(String bundle) throws IOException {
    return names(bundle, "Require-Bundle").stream()
        .filter(name -> name.startsWith(PREFIX))
        .map(name -> name.substring(PREFIX.length()))
        .collect(Collectors.toSet());
  }

  private static List<String> names(String bundle, String header) throws IOException {
    try (InputStream stream =
        Files.newInputStream(
            ProjectClasses.BUNDLES.resolve(PREFIX + bundle).resolve(JarFile.MANIFEST_NAME))) {
      String value = new Manifest(stream).getMainAttributes().getValue(header);
      return Arrays.stream(Objects.toString(value, "").replaceAll("\"[^\"]*\"", "").split(","))
          .map(clause -> clause.replaceAll(";.*", "").strip())
          .filter(name -> !name.isEmpty())
          .toList();
    }
  }

  @Test
  void theTableHasEveryBundleBelowThoseThatItUses() throws IOException {
    Map<String, Set<String>> table = table();
    assertEquals(bundles(), new TreeSet<>(table.keySet()));
    Set<String> above = new TreeSet<>();
    table.forEach(
        (bundle, used) -> {
          assertTrue(above.containsAll(used), bundle + " uses a later one of " + used);
          above.add(bundle);
        });
  }

  @Test
  void noBundleRequiresMoreThanItsRowLeadsTo() throws IOException {
    Map<String, Set<String>> table = table();
    for (String bundle : bundles()) {
      Set<String> allowed = Graphs.reachable(bundle, table);
      Set<String> required = required(bundle);
      assertTrue(allowed.containsAll(required), bundle + " requires " + required);
      assertTrue(required.containsAll(table.get(bundle)), bundle + "'s row names too much");
    }
  }

  @Test
  void noBundleReachesAnotherInAnyOtherWay() throws IOException {
    for (String bundle : bundles()) {
      for (String header : List.of("Import-Package", "DynamicImport-Package", "Fragment-Host")) {
        for (String name : names(bundle, header)) {
          assertTrue(
              !name.startsWith(PREFIX) && !name.contains("*") && !name.matches(TOOLKIT),
              bundle + " has " + header + ": " + name);
        }
      }
    }
  }

  /**
   * Tycho builds in the order of the requirements, and the package rules read every bundle's
   * classes.
   */
  @Test
  void theseTestsAreBuiltAfterEveryOtherBundle() throws IOException {
    Map<String, Set<String>> requirements = new LinkedHashMap<>();
    for (String bundle : bundlesAndTests().toList()) {
      requirements.put(bundle, required(bundle));
    }
    Set<String> others = new TreeSet<>(requirements.keySet());
    others.removeAll(Graphs.reachable("architecture.tests", requirements));
    assertEquals(
        Set.of("architecture.tests"), others, "Add the others to this bundle's Require-Bundle");
  }

  @Test
  void onlyTheUiBundlesNeedAToolkit() throws IOException {
    for (String bundle : bundles()) {
      assertEquals(
          bundle.matches("ui\\..*|ide"),
          names(bundle, "Require-Bundle").stream().anyMatch(name -> name.matches(TOOLKIT)),
          bundle);
    }
  }
}
