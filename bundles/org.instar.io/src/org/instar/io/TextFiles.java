package org.instar.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.ModelException;

/** Reads text as editors and Windows save it, and writes files whole or not at all. */
public final class TextFiles {
  /** Far more than any model or table of samples, and little enough to parse in memory. */
  static final int MOST_BYTES = 20_000_000;

  /** The start of a file that is searched for the zero bytes of UTF-16. */
  private static final int SAMPLE_BYTES = 400;

  private TextFiles() {}

  /** A file's text. Throws {@link ModelException}, with the name given, if it cannot be read. */
  public static String read(Path file, String name) {
    return decode(bytes(file, name));
  }

  /** Likewise, for a kind of file, such as "a saved run", that has a limit of its own. */
  public static String read(Path file, String kind, int mostBytes) {
    return decode(bytes(file, file.toString(), kind, mostBytes));
  }

  static byte[] bytes(Path file, String name) {
    return bytes(file, name, "a model or a table", MOST_BYTES);
  }

  private static byte[] bytes(Path file, String name, String kind, int most) {
    if (Files.isDirectory(file)) {
      throw new ModelException("'%s' is a folder. Name a file in it.".formatted(name));
    }
    try (InputStream stream = Files.newInputStream(file)) {
      boolean large = Files.size(file) > most;
      byte[] bytes = stream.readNBytes(large ? 0 : most + 1);
      if (large || bytes.length > most) {
        throw new ModelException(
            "'%s' is over %s MB, too large for %s. Check that it is the right file."
                .formatted(name, most / 1_000_000, kind));
      }
      return bytes;
    } catch (IOException e) {
      throw new ModelException("'%s' cannot be read: %s.".formatted(name, reason(e)));
    }
  }

  /**
   * Decodes UTF-8, or UTF-16 with or without its mark. Other bytes are taken as Windows's Western
   * code page.
   */
  public static String decode(byte[] bytes) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return new String(bytes, wide.get());
    }
    // The strict decoder takes three times the memory, so it judges only what looks faulty.
    String lenient = new String(bytes, StandardCharsets.UTF_8);
    if (lenient.indexOf('\uFFFD') < 0) {
      return lenient;
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Without a mark, UTF-16 shows in the zero byte beside each Latin letter. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int mark = pairs == 0 ? 0 : (bytes[0] & 0xFF) << 8 | bytes[1] & 0xFF;
    if (mark == 0xFFFE
        || 2 * IntStream.range(0, pairs).filter(i -> bytes[2 * i + 1] == 0).count() > pairs) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (mark == 0xFEFF
        || 2 * IntStream.range(0, pairs).filter(i -> bytes[2 * i] == 0).count() > pairs) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  /** Writes UTF-8, whole or not at all. */
  public static void write(Path file, Content content) throws IOException {
    AtomicFiles.replace(file, AtomicFiles.utf8(content));
  }

  /** Likewise, for bytes. */
  public static void write(Path file, byte[] content) throws IOException {
    AtomicFiles.replace(file, stream -> stream.write(content));
  }

  /** Why a file could not be used, to go in a sentence. */
  public static String reason(IOException fault) {
    return switch (fault) {
      case NoSuchFileException missing -> "there is no such file";
      case AccessDeniedException denied -> "permission is denied";
      case FileAlreadyExistsException taken -> "a file of that name is in the way";
      case FileSystemException other when other.getReason() != null -> clause(other.getReason());
      default -> clause(String.valueOf(fault.getMessage()));
    };
  }

  private static String clause(String sentence) {
    return sentence.matches("[A-Z][a-z].*")
        ? Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1).replaceAll("\\.$", "")
        : sentence;
  }
}
