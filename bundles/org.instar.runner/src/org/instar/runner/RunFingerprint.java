package org.instar.runner;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.instar.compiler.BytecodeCompiler;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.language.Language;
import org.instar.language.api.Source;
import org.instar.runner.planning.Plan;
import org.instar.runner.plugins.PluginRegistry;

/** A digest of all that a run's results depend on. The names of its files are not part of that. */
final class RunFingerprint {
  private static final int BYTES = 16;

  private final MessageDigest digest;

  private RunFingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  static String of(Plan plan, PluginRegistry plugins) {
    RunFingerprint print = new RunFingerprint();
    print.add(Runner.version());
    code(plugins.catalog()).forEach((name, sum) -> print.add(name + " " + sum));
    plugins
        .jars()
        .forEach(
            jar ->
                new TreeMap<>(jar.entries()).forEach((name, bytes) -> print.add(name).add(bytes)));
    print.add(plan.experiment().name());
    Settings settings = plan.job().settings();
    settings.all().stream()
        .map(Setting::name)
        .filter(settings::has)
        .forEach(name -> print.add(name).add(settings.text(name, plan.job().catalog())));
    new TreeMap<>(plan.assignments())
        .forEach((name, value) -> print.add("set " + name + " " + value));
    Map<Source, Map<String, Source>> links = plan.sources().links();
    List<Source> order = List.copyOf(links.keySet());
    for (Source source : order) {
      print.add(source.text());
      links.get(source).forEach((path, target) -> print.add(path + " " + order.indexOf(target)));
    }
    return HexFormat.of().formatHex(print.digest.digest(), 0, BYTES);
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
  private static Map<String, Long> code(Catalog catalog) {
    Map<String, Long> sums = new TreeMap<>();
    Stream.concat(
            Stream.of(Catalog.class, Language.class, BytecodeCompiler.class, Runner.class),
            Stream.concat(catalog.analyses().stream(), catalog.solvers().stream())
                .map(entry -> entry.implementation().getClass()))
        .filter(type -> !Proxy.isProxyClass(type))
        .map(type -> type.getProtectionDomain().getCodeSource())
        .filter(Objects::nonNull)
        .map(CodeSource::getLocation)
        .map(RunFingerprint::path)
        .distinct()
        .forEach(place -> addSums(place, sums));
    return sums;
  }

  private static Path path(URL place) {
    try {
      return Path.of(place.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEncoded) {
      return new File(place.getPath()).toPath();
    }
  }

  private static void addSums(Path place, Map<String, Long> sums) {
    try {
      if (Files.isDirectory(place)) {
        try (Stream<Path> files = Files.walk(place)) {
          for (Path file : files.filter(each -> computes(each.toString())).toList()) {
            CRC32 sum = new CRC32();
            sum.update(Files.readAllBytes(file));
            sums.put(place.relativize(file).toString(), sum.getValue());
          }
        }
      } else {
        try (ZipFile jar = new ZipFile(place.toFile())) {
          jar.stream()
              .filter(entry -> computes(entry.getName()))
              .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
        }
      }
    } catch (IOException | UncheckedIOException replacedSinceTheStart) {
      // Code that cannot be told from another must match none.
      sums.put(place.toString(), System.nanoTime());
    }
  }

  private static boolean computes(String file) {
    return file.endsWith(".class") || file.endsWith(".ecore");
  }
}
