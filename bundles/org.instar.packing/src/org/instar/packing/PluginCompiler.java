package org.instar.packing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.instar.core.Api;
import org.instar.core.ModelException;
import org.instar.runner.plugins.CodeLocation;
import org.instar.runner.plugins.JarLoader;

/** Compiles a plugin's sources in memory, against just those classes that it will see in a run. */
final class PluginCompiler extends ForwardingJavaFileManager<JavaFileManager> {
  /** One class from each jar that plugins share. */
  private static final List<String> SHARED_CLASSES =
      List.of(
          Api.class.getName(),
          "org.eclipse.emf.ecore.EObject",
          "org.eclipse.emf.common.util.EList",
          "org.hipparchus.util.FastMath");

  private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

  private PluginCompiler(JavaFileManager files) {
    super(files);
  }

  /** The class files by their paths. Throws {@link ModelException} with the compiler's messages. */
  static Map<String, byte[]> compile(List<Path> sources) throws IOException {
    if (sources.isEmpty()) {
      return Map.of();
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new ModelException("This Java has no compiler. Point JAVA_HOME at a JDK.");
    }
    try (StandardJavaFileManager files =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        PluginCompiler output = new PluginCompiler(files)) {
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH,
          SHARED_CLASSES.stream().map(PluginCompiler::jarOf).distinct().toList());
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      StringWriter messages = new StringWriter();
      List<String> options = List.of("--release", "21", "-g", "-proc:none");
      if (!compiler
          .getTask(
              messages, output, null, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call()) {
        throw new ModelException(
            "The plugin's Java does not compile.\n" + messages.toString().strip());
      }
      return output.classes.entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().toByteArray()));
    }
  }

  private static Path jarOf(String type) {
    try {
      return CodeLocation.of(Api.class.getClassLoader().loadClass(type)).orElseThrow();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Iterable<JavaFileObject> list(
      JavaFileManager.Location location,
      String name,
      Set<JavaFileObject.Kind> kinds,
      boolean recurse)
      throws IOException {
    return location == StandardLocation.CLASS_PATH && !JarLoader.isShared(name)
        ? List.of()
        : super.list(location, name, kinds, recurse);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      JavaFileManager.Location location,
      String name,
      JavaFileObject.Kind kind,
      FileObject sibling) {
    String path = name.replace('.', '/') + kind.extension;
    return new SimpleJavaFileObject(URI.create("memory:/" + path), kind) {
      @Override
      public OutputStream openOutputStream() {
        return classes.computeIfAbsent(path, any -> new ByteArrayOutputStream());
      }
    };
  }
}
