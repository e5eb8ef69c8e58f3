package org.instar.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.instar.io.TextFiles;

/** Replaces a user's file, whole or not at all. */
final class InPlaceWriter {
  private InPlaceWriter() {}

  /**
   * Keeps the file's encoding, byte-order mark, line ends and permissions, and any symbolic link to
   * it.
   */
  static void inPlace(Path path, String text) throws IOException {
    Path file = path.toRealPath();
    byte[] bytes = Files.readAllBytes(file);
    String old = TextFiles.decode(bytes);
    Charset encoding =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")
            .map(Charset::forName)
            .filter(charset -> Arrays.equals(old.getBytes(charset), bytes))
            .findFirst()
            .orElseThrow(
                () -> new IOException("its encoding is not known, so save it as UTF-8 first"));
    String whole =
        (old.startsWith("\uFEFF") ? "\uFEFF" : "")
            + (old.contains("\r\n") ? text.replace("\n", "\r\n") : text);
    TextFiles.write(file, whole.getBytes(encoding));
  }
}
