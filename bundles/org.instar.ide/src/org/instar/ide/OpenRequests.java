package org.instar.ide;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.osgi.service.datalocation.Location;
import org.instar.io.TextFiles;

/**
 * Lets a second {@code instar FILE} reach the IDE that is running. Each request is a small file in
 * the workspace, with the path to open.
 */
final class OpenRequests {
  private static final String ENDING = ".request";

  /** The other IDE may be starting itself. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Path workspace;
  private final Path folder;

  OpenRequests(Location location) {
    workspace = new File(location.getURL().getPath()).toPath();
    folder = workspace.resolve(".metadata").resolve("instar-requests");
  }

  Path workspace() {
    return workspace;
  }

  /** The file or folder that the launcher names in the property {@code instar.open}. */
  static Optional<Path> ofLauncher() {
    String text = System.getProperty("instar.open", "");
    return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
  }

  /** Whether the running IDE took the request. If not, it is withdrawn. */
  boolean deliver(Path wanted) throws InterruptedException {
    Path request = folder.resolve(UUID.randomUUID() + ENDING);
    try {
      Files.createDirectories(folder);
      TextFiles.write(request, writer -> writer.write(wanted.toString()));
      long start = System.nanoTime();
      while (Files.exists(request) && System.nanoTime() - start < PATIENCE.toNanos()) {
        Thread.sleep(100);
      }
      return !Files.deleteIfExists(request);
    } catch (IOException e) {
      return false;
    }
  }

  /** Hands on each request from a thread of its own, for as long as the IDE runs. */
  void serve(Consumer<Path> opener) {
    Thread.ofPlatform()
        .daemon()
        .name("Requests to open files")
        .start(
            () -> {
              try (WatchService watcher = folder.getFileSystem().newWatchService()) {
                WatchKey key =
                    Files.createDirectories(folder)
                        .register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
                while (key.reset()) {
                  takeAll(opener);
                  watcher.take().pollEvents();
                }
              } catch (IOException e) {
                ILog.get().warn("A second start of Instar will not reach this one.", e);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
  }

  private void takeAll(Consumer<Path> opener) throws IOException {
    try (DirectoryStream<Path> requests = Files.newDirectoryStream(folder, "*" + ENDING)) {
      for (Path request : requests) {
        String text = Files.readString(request);
        Files.delete(request);
        opener.accept(Path.of(text));
      }
    }
  }
}
