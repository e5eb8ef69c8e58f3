package org.instar.ide;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.osgi.service.datalocation.Location;
import org.instar.io.TextFiles;

/**
 * Lets a second {@code instar FILE} reach the IDE that is running. Each request is a small file in
 * the workspace, with the path to open, or empty if the window should only come to the front.
 */
final class OpenRequests {
  private static final String ENDING = ".request";

  private final Path folder;

  OpenRequests(Location workspace) {
    folder =
        new File(workspace.getURL().getPath())
            .toPath()
            .resolve(".metadata")
            .resolve("instar-requests");
  }

  /** The file or folder that the launcher names in the property {@code instar.open}. */
  static Optional<Path> ofLauncher() {
    return path(System.getProperty("instar.open", ""));
  }

  private static Optional<Path> path(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
  }

  void send(Optional<Path> wanted) throws IOException {
    TextFiles.write(
        Files.createDirectories(folder).resolve(UUID.randomUUID() + ENDING),
        writer -> writer.write(wanted.map(Path::toString).orElse("")));
  }

  /** Hands on each request from a thread of its own, for as long as the IDE runs. */
  void serve(Consumer<Optional<Path>> opener) {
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

  private void takeAll(Consumer<Optional<Path>> opener) throws IOException {
    try (DirectoryStream<Path> requests = Files.newDirectoryStream(folder, "*" + ENDING)) {
      for (Path request : requests) {
        String text = Files.readString(request);
        Files.delete(request);
        opener.accept(path(text));
      }
    }
  }
}
