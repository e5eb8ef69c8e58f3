package org.instar.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Writes files whole or not at all, whatever happens to the disk or to the process. */
public final class AtomicFiles {
  private static final String PREFIX = ".instar-";
  private static final String ENDING = ".part";

  private AtomicFiles() {}

  /** Produces a file's bytes. It may close the stream. */
  @FunctionalInterface
  public interface Bytes {
    void writeTo(OutputStream stream) throws IOException;
  }

  static Bytes utf8(TextFiles.Content content) {
    return stream -> {
      try (Writer writer =
          new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
        content.writeTo(writer);
      }
    };
  }

  /**
   * Writes beside the file, and then moves that into its place. A file that is there keeps its
   * permissions, and is refused if it is read-only.
   */
  public static void replace(Path file, Bytes content) throws IOException {
    Path partial = file.resolveSibling(PREFIX + UUID.randomUUID() + ENDING);
    try {
      draft(partial, file, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      partial.toFile().delete();
    }
  }

  /** Makes a new file that is fit to be moved over another, and waits until it is on the disk. */
  static void draft(Path draft, Path replaced, Bytes content) throws IOException {
    if (Files.exists(replaced) && !Files.isWritable(replaced)) {
      throw new AccessDeniedException(replaced.toString());
    }
    Files.createFile(draft);
    // Unlike a channel, this stream is not closed when its thread is interrupted.
    try (FileOutputStream file = new FileOutputStream(draft.toFile())) {
      if (Files.isRegularFile(replaced)) {
        copyPermissions(replaced, draft);
      }
      OutputStream buffered = new BufferedOutputStream(file, 1 << 16);
      content.writeTo(CloseShieldOutputStream.wrap(buffered));
      buffered.flush();
      file.getFD().sync();
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes rights = Files.readAttributes(from, PosixFileAttributes.class);
      try {
        view.setPermissions(rights.permissions());
        view.setGroup(rights.group());
        view.setOwner(rights.owner());
      } catch (FileSystemException refused) {
        // Only root may give a file away, and a memory stick may have no permissions at all.
      }
    }
  }

  /** Deletes what a killed process left half written, in a folder that no other is writing to. */
  public static void deleteLeftovers(Path folder) {
    File[] leftovers =
        folder.toFile().listFiles((in, name) -> name.startsWith(PREFIX) && name.endsWith(ENDING));
    for (File leftover : leftovers == null ? new File[0] : leftovers) {
      leftover.delete();
    }
  }
}
