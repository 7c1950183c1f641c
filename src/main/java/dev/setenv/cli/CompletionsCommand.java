package dev.setenv.cli;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.io.Disk;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Scripts;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Prints a shell's completion script. */
public final class CompletionsCommand implements Command {
  private static final Map<String, String> FILES =
      Map.of(
          "bash",
          "setenv.bash",
          "zsh",
          "_setenv",
          "fish",
          "setenv.fish",
          "powershell",
          "setenv.ps1");

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (invocation
        .wrapper()
        .map(WrapperCall::mode)
        .equals(Optional.of(WrapperCall.Mode.COMPLETE))) {
      invocation.out().exact(new Scripts(Dialects.SH).reply(tables(invocation)));
      return 0;
    }
    String file = FILES.get(words.get(0));
    if (file == null) {
      throw Failure.wrongCall(
          "Unknown shell '" + words.get(0) + "': use bash, zsh, fish or powershell");
    }
    Path folder = invocation.console().installation().shellDirectory().resolve("completions");
    invocation.out().bytes(Disk.read(folder.resolve(file)));
    return 0;
  }

  private static List<String> tables(Invocation invocation) {
    try {
      ProfileList profiles = invocation.engine().profiles();
      List<String> lines = CompletionTables.of(profiles);
      profiles.compileCompletions(lines);
      return lines;
    } catch (Failure brokenConfig) {
      return CompletionTables.of(null);
    }
  }
}
