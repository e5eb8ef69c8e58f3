package org.instar.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.instar.io.TextFiles;

/** Remembers why a write failed, which a {@code PrintWriter} would keep quiet about. */
public final class StandardOutput extends FileOutputStream {
  private volatile Optional<String> fault = Optional.empty();

  public StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int start, int length) throws IOException {
    try {
      super.write(bytes, start, length);
    } catch (IOException e) {
      fault = Optional.of(TextFiles.reason(e));
      throw e;
    }
  }

  /** Why output was lost, unless its reader wanted no more, as {@code head} does. */
  public Optional<String> loss() {
    return fault.filter(reason -> !reason.toLowerCase(Locale.ROOT).contains("pipe"));
  }
}
