package org.instar.runner.history;

import com.google.gson.Gson;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.instar.core.ModelException;
import org.instar.io.AtomicFiles;
import org.instar.io.TextFiles;
import org.instar.runner.RunOutcome;

/**
 * The file of one stored run: a ZIP archive, whose checksums show any damage. Its entries are the
 * format's version, the summary and, if the run started, its numbers and its outcome. Every method
 * throws {@link ModelException} if it cannot do its work.
 */
public record RunFile(Path path) {
  private static final int VERSION = 1;
  private static final String FORMAT = "format";
  private static final String SUMMARY = "summary.json";
  private static final String NUMBERS = "numbers.bin";
  private static final String OUTCOME = "outcome.json";

  @FunctionalInterface
  private interface EntryReader<T> {
    T from(RunSummary summary, ZipInputStream rest) throws IOException;
  }

  /** Reads only the start of the file. */
  public RunSummary summary() {
    return read((summary, rest) -> summary);
  }

  /** The outcome of a run that has inputs. */
  public RunOutcome outcome() {
    return read(
        (summary, rest) -> {
          NumberPool numbers = new NumberPool();
          numbers.load(entry(rest, NUMBERS));
          return RecordJson.gson(numbers).fromJson(text(rest, OUTCOME), RunOutcome.class);
        });
  }

  /** Replaces the summary, and keeps the outcome. */
  public void relabel(RunSummary summary) {
    write(summary, summary.info().inputs().map(started -> outcome()));
  }

  public void delete() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw new ModelException("'%s' cannot be deleted: %s.".formatted(path, TextFiles.reason(e)));
    }
  }

  /** Its size, or 0 if it is not there. */
  public long bytes() {
    return path.toFile().length();
  }

  private <T> T read(EntryReader<T> reader) {
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      int version = Integer.parseInt(text(zip, FORMAT).strip());
      if (version > VERSION) {
        throw new ModelException(
            "'%s' was stored by a newer Instar, in format %s. Upgrade Instar to open it."
                .formatted(path, version));
      }
      return reader.from(summaries().fromJson(text(zip, SUMMARY), RunSummary.class), zip);
    } catch (ModelException e) {
      throw e;
    } catch (FileSystemException e) {
      throw new ModelException("'%s' cannot be read: %s.".formatted(path, TextFiles.reason(e)));
    } catch (OutOfMemoryError e) {
      throw new ModelException(
          "'%s' needs more memory than is free. Show fewer runs at once, and restart Instar."
              .formatted(path));
    } catch (IOException | RuntimeException e) {
      throw new ModelException(
          "'%s' is damaged, so this run cannot be shown. The other runs are not affected. Delete it, and run the model again."
              .formatted(path));
    }
  }

  /** Replaces the file, whole or not at all. */
  public void write(RunSummary summary, Optional<RunOutcome> outcome) {
    try {
      Files.createDirectories(path.getParent());
      AtomicFiles.replace(path, stream -> pack(summary, outcome, stream));
    } catch (IOException e) {
      throw new ModelException(
          "This run could not be stored in '%s': %s. Export it to keep it beyond a restart."
              .formatted(path, TextFiles.reason(e)));
    }
  }

  private static void pack(RunSummary summary, Optional<RunOutcome> outcome, OutputStream stream)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(stream)) {
      zip.setLevel(Deflater.BEST_SPEED);
      put(zip, FORMAT, VERSION + "\n");
      put(zip, SUMMARY, summaries().toJson(summary));
      if (outcome.isPresent()) {
        NumberPool numbers = new NumberPool();
        String json = RecordJson.gson(numbers).toJson(outcome.get());
        zip.putNextEntry(new ZipEntry(NUMBERS));
        numbers.save(zip);
        put(zip, OUTCOME, json);
      }
    }
  }

  private static Gson summaries() {
    return RecordJson.gson(new NumberPool());
  }

  private static InputStream entry(ZipInputStream zip, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    if (entry == null || !entry.getName().equals(name)) {
      throw new IOException("No " + name);
    }
    return zip;
  }

  private static String text(ZipInputStream zip, String name) throws IOException {
    return new String(entry(zip, name).readAllBytes(), StandardCharsets.UTF_8);
  }

  private static void put(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
