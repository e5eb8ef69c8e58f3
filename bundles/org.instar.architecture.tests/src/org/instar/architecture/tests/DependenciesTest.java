package org.instar.architecture.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
  private static final Path BUNDLES = Models.ROOT.resolve("bundles");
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

  private static Set<String> bundles() throws IOException {
    try (Stream<Path> folders = Files.list(BUNDLES)) {
      return folders
          .filter(folder -> Files.exists(folder.resolve(JarFile.MANIFEST_NAME)))
          .map(folder -> folder.getFileName().toString().substring(PREFIX.length()))
          .filter(name -> !name.endsWith(".tests"))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private static List<String> names(String bundle, String header) throws IOException {
    try (InputStream stream =
        Files.newInputStream(BUNDLES.resolve(PREFIX + bundle).resolve(JarFile.MANIFEST_NAME))) {
      String value = new Manifest(stream).getMainAttributes().getValue(header);
      return Arrays.stream(Objects.toString(value, "").replaceAll("\"[^\"]*\"", "").split(","))
          .map(clause -> clause.replaceAll(";.*", "").strip())
          .filter(name -> !name.isEmpty())
          .toList();
    }
  }

  private static Set<String> reachable(String bundle, Map<String, Set<String>> table) {
    List<String> found = new ArrayList<>(table.get(bundle));
    for (int i = 0; i < found.size(); i++) {
      table.get(found.get(i)).stream().filter(next -> !found.contains(next)).forEach(found::add);
    }
    return Set.copyOf(found);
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
      Set<String> allowed = reachable(bundle, table);
      Set<String> required =
          names(bundle, "Require-Bundle").stream()
              .filter(name -> name.startsWith(PREFIX))
              .map(name -> name.substring(PREFIX.length()))
              .collect(Collectors.toSet());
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
