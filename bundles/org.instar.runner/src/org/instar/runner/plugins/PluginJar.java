package org.instar.runner.plugins;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.instar.core.Api;
import org.instar.core.ModelException;
import org.instar.io.TextFiles;

/**
 * A user's plugin. It is held in memory, so its file can be replaced or removed during a run.
 *
 * @param api the version of the API that it needs
 * @param entries the content of each file, by its path
 */
public record PluginJar(String name, String version, String api, Map<String, byte[]> entries) {
  /** A plugin is held in memory, and a small jar can unpack to more than that holds. */
  private static final int MOST_BYTES = 200_000_000;

  /** Whether a plugin may have this name. */
  public static boolean isName(String name) {
    return name.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,99}");
  }

  /** Throws {@link ModelException} if the file is no plugin. */
  public static PluginJar read(Path file) {
    if (Files.isDirectory(file)) {
      throw new ModelException("It is a folder. Pack it first, which gives a jar.");
    }
    Map<String, byte[]> entries = new TreeMap<>();
    int left = MOST_BYTES;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        try (InputStream stream = zip.getInputStream(entry)) {
          byte[] content = stream.readNBytes(left + 1);
          left -= content.length;
          if (left < 0) {
            throw new ModelException("It holds over %s MB.".formatted(MOST_BYTES / 1_000_000));
          }
          CRC32 sum = new CRC32();
          sum.update(content);
          if (sum.getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName());
          }
          entries.put(entry.getName(), content);
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new ModelException("It is not a jar, or is damaged. Get it again.");
    } catch (IOException e) {
      throw new ModelException("It cannot be read: %s.".formatted(TextFiles.reason(e)));
    }
    return of(entries);
  }

  /** Throws {@link ModelException} if these files have no plugin's manifest. */
  public static PluginJar of(Map<String, byte[]> entries) {
    // Java ignores a last line that has no end.
    String text = TextFiles.decode(entries.getOrDefault(JarFile.MANIFEST_NAME, new byte[0])) + "\n";
    Attributes headers;
    try {
      headers =
          new Manifest(
                  new ByteArrayInputStream(
                      text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8)))
              .getMainAttributes();
    } catch (IOException e) {
      throw new ModelException(
          "Its %s is faulty: %s.".formatted(JarFile.MANIFEST_NAME, e.getMessage()));
    }
    String name = header(headers, "Bundle-SymbolicName", "").replaceAll("\\s*;.*", "");
    if (!isName(name)) {
      throw new ModelException(
          "It is not a plugin of Instar: its %s needs a Bundle-SymbolicName of letters, digits, '.', '-' and '_'."
              .formatted(JarFile.MANIFEST_NAME));
    }
    return new PluginJar(
        name,
        header(headers, "Bundle-Version", "0.0.0"),
        header(headers, "Instar-API", "1.0"),
        Collections.unmodifiableMap(new TreeMap<>(entries)));
  }

  private static String header(Attributes headers, String name, String otherwise) {
    return Objects.requireNonNullElse(headers.getValue(name), otherwise).strip();
  }

  public boolean hasCode() {
    return entries.keySet().stream().anyMatch(path -> path.endsWith(".class"));
  }

  /** What a user must know before installing it, if anything. */
  public Optional<String> caution() {
    return Optional.of(
            "The plugin '%s' has Java code, which runs with your rights: it can read, change and send your files. Install it only if you trust its author."
                .formatted(name))
        .filter(text -> hasCode());
  }

  /** Gives it a class loader. Throws {@link ModelException} if it needs a newer API. */
  public Plugin open() {
    if (!api.matches("\\d{1,6}(\\.\\d{1,6}){0,2}")) {
      throw new ModelException(
          "Instar-API in its manifest must be a version such as %s, but is '%s'."
              .formatted(Api.version(), api));
    }
    if (Arrays.compare(numbers(api), numbers(Api.version())) > 0) {
      throw new ModelException(
          "It needs version %s of the API, and this Instar has %s. Update Instar."
              .formatted(api, Api.version()));
    }
    JarLoader loader = new JarLoader(name, entries);
    return new Plugin(
        name, path -> Optional.ofNullable(loader.findResource(path)), loader::loadClass);
  }

  private static int[] numbers(String version) {
    return Arrays.copyOf(
        Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray(), 2);
  }

  /** Writes the jar, whole or not at all. Throws {@link ModelException} if it cannot. */
  public void write(Path file) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
          zip.putNextEntry(new ZipEntry(entry.getKey()));
          zip.write(entry.getValue());
        }
      }
      Files.createDirectories(file.toAbsolutePath().getParent());
      TextFiles.write(file, bytes.toByteArray());
    } catch (IOException e) {
      throw new ModelException("'%s' cannot be written: %s.".formatted(file, TextFiles.reason(e)));
    }
  }
}
