package org.instar.runner.plugins;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;

/** Finds the jar or the folder that a class was loaded from. */
public final class CodeLocation {
  private CodeLocation() {}

  /** Nothing for a class of the JDK. */
  public static Optional<Path> of(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .map(CodeLocation::path);
  }

  /** Equinox leaves the spaces in a file's URL as they are, and the JDK encodes them. */
  private static Path path(URL place) {
    try {
      return Path.of(place.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEncoded) {
      return new File(place.getPath()).toPath();
    }
  }
}
