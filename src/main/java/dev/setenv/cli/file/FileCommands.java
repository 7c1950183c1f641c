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
            "Write a profile into .env and the project's other listed files",
            FileUseCommand.class),
        new CommandSpec(
            "file current",
            "",
            "Print the profile that 'file use' last wrote",
            FileCurrentCommand.class),
        new CommandSpec(
            "file list",
            "",
            "List the profiles, and mark the one that 'file use' wrote",
            FileListCommand.class),
        new CommandSpec(
            "file save",
            "",
            "Save your edits in .env back to the profile it came from",
            FileSaveCommand.class),
        new CommandSpec(
            "file restore",
            "[BACKUP]",
            "Undo a 'file use' from its backup",
            FileRestoreCommand.class),
        new CommandSpec(
            "file blocks",
            "[FILE]",
            "List the named '#@' blocks of a dotenv file",
            FileBlocksCommand.class),
        new CommandSpec(
            "file pick",
            "BLOCK [FILE]",
            "Move a block to the end of its file, so that its values win",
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
            "[checkout|commit|merge]",
            "Install the checkout and commit hooks; with merge, have git merge secrets by key",
            GitInstallCommand.class),
        new CommandSpec(
            "git uninstall",
            "[checkout|commit|merge]",
            "Remove what 'git install' set up",
            GitUninstallCommand.class),
        new CommandSpec(
            "git resolve",
            "",
            "Resolve a merge conflict in .setenv.toml or a locked file, value by value",
            GitResolveCommand.class),
        new CommandSpec(
            "git merge-driver",
            "BASE OURS THEIRS FILE",
            "Called by git: merge three versions of a file into OURS",
            GitDriverCommand.class),
        new CommandSpec(
            "git textconv",
            "FILE",
            "Called by git: print a file with a fingerprint in place of each secret",
            GitTextconvCommand.class));
  }
}
