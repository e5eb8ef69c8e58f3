package org.instar.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.instar.core.ModelException;

/**
 * A folder of results. It keeps a list of the files that it wrote, with their checksums, so that a
 * later run replaces exactly those: no stale table stays, and no other file is touched.
 */
public final class OutputFolder {
  private static final String FILE_LIST = ".instar-files";

  /** A name with no folder and, except in older lists, a checksum. */
  private static final Pattern LINE =
      Pattern.compile("([^./\\\\\\t][^/\\\\\\t]*)\\t?(\\p{XDigit}*)");

  private OutputFolder() {}

  /** Makes the folder, or throws {@link ModelException} if results could not be written there. */
  public static synchronized void prepare(Path folder, Collection<String> names) {
    try (FolderTransaction transaction = begin(folder)) {
      transaction.recover();
      replaceable(folder, names);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /** Whether a run has been written to the folder. */
  public static boolean hasResults(Path folder) {
    try {
      return written(folder).keySet().stream().map(folder::resolve).anyMatch(Files::exists);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  /**
   * Replaces the folder's results by all these files, or throws {@link ModelException} and leaves
   * them as they were.
   */
  public static synchronized void write(
      Path folder, Map<String, TextFiles.Content> files, Map<String, byte[]> binaries) {
    Map<String, AtomicFiles.Bytes> all = new LinkedHashMap<>();
    files.forEach((name, content) -> all.put(name, AtomicFiles.utf8(content)));
    binaries.forEach((name, bytes) -> all.put(name, stream -> stream.write(bytes)));
    try (FolderTransaction transaction = begin(folder)) {
      transaction.recover();
      List<String> replaced = new ArrayList<>(replaceable(folder, all.keySet()));
      replaced.add(FILE_LIST);
      StringBuilder list = new StringBuilder();
      for (Map.Entry<String, AtomicFiles.Bytes> file : all.entrySet()) {
        Path draft = transaction.draft(file.getKey(), file.getValue());
        list.append(file.getKey()).append('\t').append(checksum(draft)).append('\n');
      }
      transaction.draft(FILE_LIST, AtomicFiles.utf8(writer -> writer.append(list)));
      transaction.commit(replaced);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  private static FolderTransaction begin(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    return new FolderTransaction(folder);
  }

  /** The earlier results. Throws {@link ModelException} if these names would cost anything else. */
  private static Collection<String> replaceable(Path folder, Collection<String> names)
      throws IOException {
    Map<String, String> own = written(folder);
    for (String name : names) {
      if (!own.containsKey(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw inTheWay(folder.resolve(name), "exists, and Instar did not write it");
      }
    }
    for (Map.Entry<String, String> entry : own.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            || !entry.getValue().isEmpty() && !entry.getValue().equals(checksum(file))) {
          throw inTheWay(file, "has changed since Instar wrote it");
        }
        if (!Files.isWritable(file)) {
          throw inTheWay(file, "is read-only");
        }
      }
    }
    return own.keySet();
  }

  private static Map<String, String> written(Path folder) throws IOException {
    Map<String, String> checksums = new LinkedHashMap<>();
    Path list = folder.resolve(FILE_LIST);
    if (Files.exists(list)) {
      TextFiles.decode(Files.readAllBytes(list))
          .lines()
          .map(LINE::matcher)
          .filter(Matcher::matches)
          .forEach(line -> checksums.put(line.group(1), line.group(2)));
    }
    return checksums;
  }

  private static String checksum(Path file) throws IOException {
    CRC32C sum = new CRC32C();
    try (InputStream stream = new CheckedInputStream(Files.newInputStream(file), sum)) {
      stream.transferTo(OutputStream.nullOutputStream());
    }
    return Long.toHexString(sum.getValue());
  }

  private static ModelException inTheWay(Path file, String why) {
    return new ModelException("'%s' %s. Move it, or choose another folder.".formatted(file, why));
  }

  private static ModelException unwritable(Path folder, IOException fault) {
    return new ModelException(
        "Results cannot be written to '%s': %s. Any earlier results there are kept. Choose another folder."
            .formatted(folder, TextFiles.reason(fault)));
  }
}
