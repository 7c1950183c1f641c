package dev.setenv.cli.file;

import dev.setenv.cli.call.CommandSpec;
import java.util.List;

/** The commands that work on files on disk. */
public final class FileCommands {
  private FileCommands() {}

  public static List<CommandSpec> all() {
    return List.of(
        new CommandSpec(
            "file use",
            "[PROFILE...]",
            "Write a profile to .env and the other targets",
            FileUseCommand.class),
        new CommandSpec(
            "file current", "", "Name the profile that the files hold", FileCurrentCommand.class),
        new CommandSpec(
            "file list",
            "",
            "List the profiles, and mark the one in the files",
            FileListCommand.class),
        new CommandSpec(
            "file save",
            "",
            "Write the edits in targets back to their sources",
            FileSaveCommand.class),
        new CommandSpec(
            "file restore",
            "[BACKUP]",
            "Bring back the targets as they were",
            FileRestoreCommand.class),
        new CommandSpec(
            "file blocks", "[FILE]", "List the blocks of a dotenv file", FileBlocksCommand.class),
        new CommandSpec(
            "file pick",
            "BLOCK [FILE]",
            "Move a block last, so that it wins",
            FilePickCommand.class),
        new CommandSpec(
            "file lint",
            "[FILE...]",
            "Find faults, and lines that tools read differently",
            FileLintCommand.class),
        new CommandSpec(
            "file format",
            "[FILE...]",
            "Tidy a dotenv file without changing a value",
            FileFormatCommand.class),
        new CommandSpec(
            "file template",
            "[PROFILE...]",
            "Write .env.example without secrets",
            FileTemplateCommand.class),
        new CommandSpec(
            "git install",
            "[checkout|commit]",
            "Have git switch files, and scan commits for secrets",
            GitInstallCommand.class),
        new CommandSpec(
            "git uninstall",
            "[checkout|commit]",
            "Take setenv out of git's hooks",
            GitUninstallCommand.class));
  }
}
