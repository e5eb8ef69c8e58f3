package org.instar.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.experiment.Catalog;
import org.instar.language.Language;
import org.instar.language.api.Source;
import org.instar.numerics.optimize.LevenbergMarquardt;
import org.instar.runner.planning.Plan;
import org.instar.runner.plugins.CodeLocation;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.tables.TextTable;

/** A digest of all that a run's results depend on. The names of its files are not part of that. */
final class RunFingerprint {
  /**
   * Stands for the bundles that any result depends on, beside those of the analyses and solvers.
   */
  private static final List<Class<?>> ONE_CLASS_PER_BUNDLE =
      List.of(
          LevenbergMarquardt.class,
          Catalog.class,
          TextTable.class,
          Language.class,
          BytecodeCompiler.class,
          Runner.class);

  /** Enough to rule out a chance match, and short enough for a folder's name. */
  private static final int DIGEST_BYTES = 16;

  private final MessageDigest digest;

  private RunFingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  static String of(Plan plan, PluginRegistry plugins) {
    RunFingerprint fingerprint = new RunFingerprint();
    fingerprint.add(Runner.version());
    classChecksums(plugins.catalog()).forEach((name, sum) -> fingerprint.add(name + " " + sum));
    plugins
        .jars()
        .forEach(
            jar ->
                new TreeMap<>(jar.entries())
                    .forEach((name, bytes) -> fingerprint.add(name).add(bytes)));
    fingerprint.add(plan.experiment().name());
    plan.settingTexts().forEach((name, text) -> fingerprint.add(name).add(text));
    new TreeMap<>(plan.assignments())
        .forEach((name, value) -> fingerprint.add("set " + name + " " + value));
    Map<Source, Map<String, Source>> links = plan.sources().links();
    List<Source> order = List.copyOf(links.keySet());
    for (Source source : order) {
      fingerprint.add(source.text());
      links
          .get(source)
          .forEach((path, target) -> fingerprint.add(path + " " + order.indexOf(target)));
    }
    return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, DIGEST_BYTES);
  }

  private RunFingerprint add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  private RunFingerprint add(byte[] bytes) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    digest.update(bytes);
    return this;
  }

  /** The checksum of each class that computes, as two builds of one version may differ. */
  private static Map<String, Long> classChecksums(Catalog catalog) {
    Map<String, Long> sums = new TreeMap<>();
    Stream.concat(
            ONE_CLASS_PER_BUNDLE.stream(),
            Stream.concat(catalog.analyses().stream(), catalog.solvers().stream())
                .map(entry -> entry.implementation().getClass()))
        .filter(type -> !Proxy.isProxyClass(type))
        .flatMap(type -> CodeLocation.of(type).stream())
        .distinct()
        .forEach(place -> addSums(place, sums));
    return sums;
  }

  private static void addSums(Path place, Map<String, Long> sums) {
    try {
      if (Files.isDirectory(place)) {
        try (Stream<Path> files = Files.walk(place)) {
          for (Path file : files.filter(each -> isCode(each.toString())).toList()) {
            CRC32 sum = new CRC32();
            sum.update(Files.readAllBytes(file));
            sums.put(place.relativize(file).toString(), sum.getValue());
          }
        }
      } else {
        try (ZipFile jar = new ZipFile(place.toFile())) {
          jar.stream()
              .filter(entry -> isCode(entry.getName()))
              .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
        }
      }
    } catch (IOException | UncheckedIOException replacedSinceTheStart) {
      // Code that cannot be told from another must match none.
      sums.put(place.toString(), System.nanoTime());
    }
  }

  private static boolean isCode(String file) {
    return file.endsWith(".class") || file.endsWith(".ecore");
  }
}
