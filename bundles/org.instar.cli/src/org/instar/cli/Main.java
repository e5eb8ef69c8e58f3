package org.instar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.instar.language.api.Language;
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
    Terminal terminal =
        new Terminal(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("instar.terminal"));
    System.exit(Instar.execute(terminal, runner, arguments));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
