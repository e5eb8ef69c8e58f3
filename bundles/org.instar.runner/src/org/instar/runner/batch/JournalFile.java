package org.instar.runner.batch;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import org.instar.runner.history.EncodedResult;

/**
 * The results that one process has finished. After the line {@code instar-journal VERSION
 * FINGERPRINT}, each line is {@code CRC shape SLOT JSON} or {@code CRC INDEX SLOT JSON}. A line
 * whose CRC-32 is wrong, such as a torn last one, ends the file. No other process ever appends to
 * it, so it needs no lock.
 */
final class JournalFile implements Closeable {
  private static final int VERSION = 1;
  private static final String SHAPE = "shape";

  /**
   * The shapes of {@link EncodedResult}s are written once, each into a slot. They hold the texts of
   * warnings, so there may be many. The oldest gives up its slot.
   */
  private static final int SLOTS = 100;

  private final FileOutputStream out;
  private final SequencedMap<String, Integer> slots = new LinkedHashMap<>(SLOTS, 1, true);

  JournalFile(Path file, String fingerprint) throws IOException {
    Files.createDirectories(file.getParent());
    out = new FileOutputStream(Files.createFile(file).toFile());
    out.write((heading(fingerprint) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static String heading(String fingerprint) {
    return "instar-journal " + VERSION + " " + fingerprint;
  }

  /** The operating system has the result when this returns. */
  void append(int index, EncodedResult result) throws IOException {
    String lines = "";
    Integer slot = slots.get(result.shape());
    if (slot == null) {
      slot = slots.size() < SLOTS ? slots.size() : slots.pollFirstEntry().getValue();
      slots.put(result.shape(), slot);
      lines = line(SHAPE + " " + slot + " " + result.shape());
    }
    lines += line(index + " " + slot + " " + result.numbers());
    out.write(lines.getBytes(StandardCharsets.UTF_8));
  }

  private static String line(String content) {
    return checksum(content) + " " + content + "\n";
  }

  private static String checksum(String content) {
    CRC32 sum = new CRC32();
    sum.update(content.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** Gives each sound result. A file of another version or another run has none. */
  static void read(Path file, String fingerprint, BiConsumer<Integer, EncodedResult> results)
      throws IOException {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      if (!heading(fingerprint).equals(in.readLine())) {
        return;
      }
      Map<String, String> shapes = new HashMap<>();
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] fields = line.split(" ", 4);
        if (fields.length < 4
            || !fields[0].equals(checksum(line.substring(fields[0].length() + 1)))) {
          return;
        }
        if (fields[1].equals(SHAPE)) {
          shapes.put(fields[2], fields[3]);
        } else if (shapes.containsKey(fields[2]) && fields[1].matches("\\d{1,9}")) {
          results.accept(
              Integer.valueOf(fields[1]), new EncodedResult(shapes.get(fields[2]), fields[3]));
        }
      }
    }
  }
}
