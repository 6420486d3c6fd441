package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that makes Tab complete commands in bash and zsh.",
    footerHeading = Main.EXAMPLES,
    footer = {
      "  source <(pointlaw completion)",
      "  pointlaw completion > ~/.local/share/bash-completion/completions/pointlaw"
    })
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.print(AutoComplete.bash(spec.root().name(), Main.commandLine()));
    out.flush();
  }
}
