package org.instar.packing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import org.instar.core.ModelException;
import org.instar.io.TextFiles;
import org.instar.runner.plugins.PluginJar;

/** Writes a small working plugin, to start from. */
public final class PluginScaffold {
  /** Each template, and where its copy goes. NAME is the plugin's, and WORD is that as a word. */
  private static final Map<String, String> FILES =
      Map.of(
          "readme", "README.md",
          "declarations", "plugin.xml",
          "settings", "settings.ecore",
          "model", "models/@NAME@.pop",
          "test", "tests/doubling.pop",
          "functions", "src/@WORD@_plugin/Responses.java",
          "analysis", "src/@WORD@_plugin/Doubling.java");

  private PluginScaffold() {}

  /** Makes a folder, whose name is the plugin's. Throws {@link ModelException} if it cannot. */
  public static void write(Path folder) {
    String name = String.valueOf(folder.getFileName());
    if (!PluginJar.isName(name) || !Character.isLetter(name.charAt(0))) {
      throw new ModelException(
          "A plugin cannot be called '%s'. Start with a letter, and go on with letters from a to z, digits, '.', '-' or '_'."
              .formatted(name));
    }
    if (Files.exists(folder)) {
      throw new ModelException("'%s' exists already. Choose another name.".formatted(folder));
    }
    try {
      write(folder.resolve(JarFile.MANIFEST_NAME), PluginPacker.manifest(name));
      for (Map.Entry<String, String> file : FILES.entrySet()) {
        try (InputStream template =
            PluginScaffold.class.getResourceAsStream(file.getKey() + ".txt")) {
          write(
              folder.resolve(expand(file.getValue(), name)),
              expand(TextFiles.decode(template.readAllBytes()), name));
        }
      }
    } catch (IOException e) {
      throw new ModelException(
          "'%s' cannot be written in full: %s. Delete what is there, and try again."
              .formatted(folder, TextFiles.reason(e)));
    }
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    TextFiles.write(file, writer -> writer.write(text));
  }

  private static String expand(String template, String name) {
    return template.replace("@NAME@", name).replace("@WORD@", name.replaceAll("\\W", "_"));
  }
}
