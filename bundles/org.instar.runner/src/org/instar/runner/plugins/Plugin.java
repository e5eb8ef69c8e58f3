package org.instar.runner.plugins;

import java.net.URL;
import java.util.Optional;
import org.instar.core.ModelException;

/** Where a plugin's files and classes come from: a bundle, the class path or a user's jar. */
public record Plugin(String name, Entries entries, Classes classes) {
  /** The file in which a plugin declares its extensions. */
  public static final String DECLARATIONS = "plugin.xml";

  /** Finds a file by its path in the plugin. */
  @FunctionalInterface
  public interface Entries {
    Optional<URL> find(String path);
  }

  /** Finds a class as the plugin sees it. */
  @FunctionalInterface
  public interface Classes {
    Class<?> load(String name) throws ClassNotFoundException;
  }

  /** One of its files. Throws {@link ModelException} if there is none. */
  public URL entry(String path) {
    return entries
        .find(path)
        .orElseThrow(() -> new ModelException("It has no file '%s'.".formatted(path)));
  }
}
