package org.instar.io.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.io.AtomicFiles;
import org.instar.io.TextFiles;
import org.instar.io.figure.Scene;

/** The kinds of file that figures can be written to. */
public enum FigureFormat {
  /** An image at three times the size of the SVG, which is enough for print. */
  PNG,
  /** A drawing whose curves and text can be edited. */
  SVG,
  /** Every point of the series that are shown, whatever the zoom. */
  CSV;

  /** The ending of a file's name, with its dot. */
  public String ending() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  /** The format that a file's name asks for. */
  public static Optional<FigureFormat> of(Path file) {
    return Arrays.stream(values())
        .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith(format.ending()))
        .findFirst();
  }

  /** Replaces a file in one step, or throws {@link ModelException} and leaves it as it was. */
  public void write(List<Scene> scenes, Path file) {
    if (this != CSV && !FigurePrinter.hasFonts()) {
      throw new ModelException(
          "Figures cannot be drawn, as Java finds no fonts here. Install the packages fontconfig and fonts-dejavu-core.");
    }
    try {
      switch (this) {
        case PNG -> AtomicFiles.replace(file, bytes -> FigurePrinter.png(scenes, bytes));
        case SVG -> TextFiles.write(file, writer -> writer.write(FigurePrinter.svg(scenes)));
        case CSV ->
            TextFiles.write(
                file,
                writer -> FigureCsv.write(scenes.stream().map(Scene::figure).toList(), writer));
      }
    } catch (IOException e) {
      throw new ModelException(
          "'%s' cannot be written: %s. Choose another place.".formatted(file, TextFiles.reason(e)));
    }
  }
}
