package org.instar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import org.instar.language.server.PopLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code instar lsp}: starts the language server. */
@Command(
    name = "lsp",
    description =
        "Serve another editor, by the Language Server Protocol on standard input and output.")
final class LspCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

  @Option(
      names = "--stdio",
      hidden = true,
      description = "Changes nothing. Some clients always pass it.")
  boolean stdio;

  @Override
  public Integer call() {
    return PopLanguageServer.serve(
            instar.runner(), System.in, new FileOutputStream(FileDescriptor.out))
        ? InstarCommand.DONE
        : InstarCommand.FAILED;
  }
}
