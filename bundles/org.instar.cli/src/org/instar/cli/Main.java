package org.instar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.instar.cli.console.StandardOutput;
import org.instar.cli.console.Terminal;
import org.instar.core.Problem;
import org.instar.language.Language;
import org.instar.runner.Runner;

/** The command line's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Setting the language up takes longest, so the arguments and the plugins are read meanwhile.
    CompletableFuture<Language> language =
        new CompletableFuture<Language>()
            .completeAsync(Language::new, task -> Thread.ofPlatform().daemon().start(task));
    Supplier<Runner> runner =
        () -> new Runner(PluginCommand.installation().load().plugins(), language.join());
    StandardOutput out = new StandardOutput();
    Terminal terminal =
        new Terminal(
            writer(out),
            writer(new FileOutputStream(FileDescriptor.err)),
            Boolean.getBoolean("instar.terminal"));
    int status = InstarCommand.execute(terminal, runner, arguments);
    if (out.loss().isPresent()) {
      terminal.report(
          List.of(
              Problem.error(
                  "The output is incomplete: %s. Send it elsewhere.".formatted(out.loss().get()))));
      status = InstarCommand.FAILED;
    }
    System.exit(status);
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
