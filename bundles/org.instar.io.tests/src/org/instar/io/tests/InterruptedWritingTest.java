package org.instar.io.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.instar.io.OutputFolder;
import org.instar.io.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is left when writing goes wrong. releng/test-writing does it to a real process. */
class InterruptedWritingTest {
  private static final Map<String, String> OLD = Map.of("a.csv", "old", "b.csv", "old");
  private static final TextFiles.Content FILLS_THE_DISK =
      writer -> {
        writer.append("half").flush();
        throw new IOException("No space left on device");
      };

  @TempDir Path folder;

  private void write(String text, String... names) {
    Map<String, TextFiles.Content> files = new LinkedHashMap<>();
    Stream.of(names).forEach(name -> files.put(name, writer -> writer.write(text)));
    OutputFolder.write(folder, files, Map.of());
  }

  private void put(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  /** Everything but the list and the lock, so that any leftover shows. */
  private Map<String, String> content() throws IOException {
    Map<String, String> content = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        content.put(
            file.getFileName().toString(), Files.isDirectory(file) ? "/" : Files.readString(file));
      }
    }
    content.keySet().removeAll(List.of(".instar-files", ".instar-lock"));
    return content;
  }

  @Test
  void failedFileLeavesTheOldOneAndNoOther() throws IOException {
    put("a.csv", "old");
    assertThrows(IOException.class, () -> TextFiles.write(folder.resolve("a.csv"), FILLS_THE_DISK));
    assertEquals(Map.of("a.csv", "old"), content());
  }

  @Test
  void replacedFileKeepsItsPermissionsAndMayHaveTheLongestName() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("n".repeat(255)), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    TextFiles.write(file, writer -> writer.write("new"));
    assertEquals("new", Files.readString(file));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void failureAtTheLastFileLeavesAllTheEarlierResults() throws IOException {
    write("old", "a.csv", "b.csv");
    Map<String, TextFiles.Content> files = new LinkedHashMap<>();
    files.put("a.csv", writer -> writer.write("new"));
    files.put("c.csv", FILLS_THE_DISK);
    Models.assertContains(
        assertThrows(ModelException.class, () -> OutputFolder.write(folder, files, Map.of()))
            .getMessage(),
        ": no space left on device. Any earlier results there are kept.");
    assertEquals(OLD, content());

    put("c.csv", "mine");
    write("new", "a.csv");
    assertEquals(Map.of("a.csv", "new", "c.csv", "mine"), content());
  }

  @Test
  void killBeforeTheDecisionIsUndone() throws IOException {
    write("old", "a.csv", "b.csv");
    put(".instar-new/a.csv", "new");
    Files.move(
        folder.resolve("a.csv"),
        Files.createDirectory(folder.resolve(".instar-old")).resolve("a.csv"));
    OutputFolder.prepare(folder, List.of());
    assertEquals(OLD, content());
  }

  @Test
  void killAfterTheDecisionIsFinished() throws IOException {
    write("new", "a.csv", "c.csv");
    put(".instar-old/a.csv", "old");
    put(".instar-old/b.csv", "old");
    Files.move(
        folder.resolve("c.csv"),
        Files.createDirectory(folder.resolve(".instar-ready")).resolve("c.csv"));
    OutputFolder.prepare(folder, List.of());
    assertEquals(Map.of("a.csv", "new", "c.csv", "new"), content());
  }

  @Test
  void fileOfTheUsersUnderAResultsNameIsKept() throws IOException {
    write("old", "a.csv", "b.csv");
    put("b.csv", "own");
    Models.assertContains(
        assertThrows(ModelException.class, () -> write("new", "a.csv")).getMessage(),
        "b.csv' has changed since Instar wrote it");
    assertEquals(Map.of("a.csv", "old", "b.csv", "own"), content());
  }

  @Test
  void listWithoutChecksumsIsTrustedButNotOutsideItsFolder() throws IOException {
    put("outside.csv", "mine");
    put("in/.instar-files", "a.csv\r\n../outside.csv\r\n");
    put("in/a.csv", "old");
    OutputFolder.write(folder.resolve("in"), Map.of(), Map.of("a.csv", new byte[] {'!'}));
    assertEquals("!", Files.readString(folder.resolve("in/a.csv")));
    assertEquals("mine", Files.readString(folder.resolve("outside.csv")));
  }

  @Test
  void runsThatWriteAtOnceAreNotMixed() throws IOException {
    IntStream.range(0, 20).parallel().forEach(run -> write("run " + run, "a.csv", "b.csv"));
    assertEquals(Set.of("a.csv", "b.csv"), content().keySet());
    assertEquals(content().get("a.csv"), content().get("b.csv"));
  }
}
