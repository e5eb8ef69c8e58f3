package org.instar.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Replaces one set of a folder's files by another, so that the folder never shows some of each.
 *
 * <p>The new files are written to {@code new}, and the old ones are moved to {@code old}. Renaming
 * {@code new} to {@code ready} then decides the matter. Whoever finds these folders, after a
 * failure or a kill, goes back if there is no {@code ready}, and otherwise goes on.
 */
final class FolderTransaction implements AutoCloseable {
  private final Path folder;
  private final Path fresh;
  private final Path old;
  private final Path ready;
  private final FileChannel lock;

  /** Waits for other processes. The threads of this one must take turns by themselves. */
  FolderTransaction(Path folder) throws IOException {
    this.folder = folder;
    fresh = folder.resolve(".instar-new");
    old = folder.resolve(".instar-old");
    ready = folder.resolve(".instar-ready");
    Path file = folder.resolve(".instar-lock");
    lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      lock.lock();
    } catch (IOException unsupported) {
      // Some clusters' file systems have no locks, and results must be written there too.
    }
  }

  /** Writes one of the new files, out of sight, and returns where. */
  Path draft(String name, AtomicFiles.Bytes content) throws IOException {
    Path draft = Files.createDirectories(fresh).resolve(name);
    AtomicFiles.draft(draft, folder.resolve(name), content);
    return draft;
  }

  /** Decides that the drafts replace these files. Closing puts them in place. */
  void commit(Collection<String> replaced) throws IOException {
    Files.createDirectory(old);
    for (String name : replaced) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        Files.move(folder.resolve(name), old.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    Files.move(fresh, ready, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Finishes or undoes a transaction that is under way. */
  void recover() throws IOException {
    if (Files.exists(ready)) {
      moveIntoFolder(ready);
      discard(old);
      discard(ready);
    } else {
      moveIntoFolder(old);
      discard(old);
      discard(fresh);
    }
  }

  private void moveIntoFolder(Path from) throws IOException {
    for (Path file : files(from)) {
      Files.move(file, folder.resolve(file.getFileName()));
    }
  }

  private static void discard(Path part) throws IOException {
    for (Path file : files(part)) {
      Files.delete(file);
    }
    Files.deleteIfExists(part);
  }

  private static List<Path> files(Path part) throws IOException {
    if (!Files.isDirectory(part, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(part)) {
      return files.toList();
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      recover();
    }
  }
}
