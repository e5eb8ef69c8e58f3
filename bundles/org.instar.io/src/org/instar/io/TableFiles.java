package org.instar.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.instar.core.ModelException;

/** Turns the file of a table into text, whether it is a workbook or is text already. */
public final class TableFiles {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  /** A text, with what messages call it. */
  public record Text(String name, String text) {}

  private TableFiles() {}

  /**
   * Throws {@link ModelException} if the file cannot be read.
   *
   * @param sheet empty if none is chosen
   * @param encoding empty if the file is to show it
   */
  public static Text read(Path file, String sheet, String encoding) {
    String name = file.toString();
    byte[] bytes = TextFiles.bytes(file, name);
    if (startsWith(bytes, ZIP)) {
      return WorkbookReader.read(bytes, name, sheet);
    }
    if (startsWith(bytes, OLD_OFFICE)) {
      throw new ModelException(
          "'%s' is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV."
              .formatted(name));
    }
    if (!sheet.isEmpty()) {
      throw new ModelException(
          "'%s' is not a workbook, and has no sheets. Remove that option.".formatted(name));
    }
    return new Text(
        name, encoding.isEmpty() ? TextFiles.decode(bytes) : decode(bytes, name, encoding));
  }

  private static String decode(byte[] bytes, String name, String encoding) {
    try {
      return Charset.forName(encoding).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (IllegalArgumentException unknown) {
      throw new ModelException(
          "There is no encoding '%s'. Write one such as \"windows-1250\", \"macroman\" or \"shift_jis\"."
              .formatted(encoding));
    } catch (CharacterCodingException other) {
      throw new ModelException(
          "'%s' is not written in %s. Name another encoding, or none.".formatted(name, encoding));
    }
  }

  private static boolean startsWith(byte[] bytes, byte[] mark) {
    return Arrays.equals(Arrays.copyOf(bytes, mark.length), mark);
  }
}
