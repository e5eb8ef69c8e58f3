package org.instar.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code instar completion}: prints the script that completes commands in a shell. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash or zsh.",
    footer = {"", "Put this in ~/.bashrc or ~/.zshrc: eval \"$(instar completion)\""})
final class CompletionCommand implements Runnable {
  @ParentCommand InstarCommand instar;
  @Spec CommandSpec self;

  @Override
  public void run() {
    String script = AutoComplete.bash("instar", self.root().commandLine());
    // As it comes, the script would keep the shell from completing the names of files.
    instar.terminal().out().print(script.replace("compopt +o default", "compopt -o default"));
  }
}
