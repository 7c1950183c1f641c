package dev.setenv.shell;

import dev.setenv.text.Lines;
import java.util.HashSet;
import java.util.Set;

/** The variables that each shell reads only, computes, types, or needs for the hook. */
final class OwnedNames {
  private static final String COMMON = "IFS PWD OLDPWD SHLVL _ ";
  private static final String BOURNE =
      COMMON
          + "UID EUID PPID RANDOM SECONDS LINENO OPTIND OPTARG HISTCMD MAILCHECK EPOCHSECONDS"
          + " EPOCHREALTIME ";
  private static final String BASH_ONLY =
      "BASHOPTS BASHPID BASH_ALIASES BASH_ARGC BASH_ARGV BASH_ARGV0 BASH_CMDS BASH_COMMAND"
          + " BASH_LINENO BASH_MONOSECONDS BASH_REMATCH BASH_SOURCE BASH_SUBSHELL BASH_VERSINFO"
          + " BASH_XTRACEFD COMP_WORDBREAKS DIRSTACK FUNCNAME FUNCNEST GLOBIGNORE GROUPS PIPESTATUS"
          + " SHELLOPTS SRANDOM ";

  static final Set<String> BASH = of(BOURNE + BASH_ONLY + "PROMPT_COMMAND");

  /** On some systems sh is bash, and keeps bash's names. */
  static final Set<String> SH = of(BOURNE + BASH_ONLY);

  static final Set<String> ZSH =
      of(
          BOURNE
              + "ARGC ARGV0 COLUMNS EGID ERRNO FUNCNEST GID HISTCHARS HISTSIZE KEYBOARD_HACK KEYTIMEOUT"
              + " LINES LISTMAX LOGCHECK SAVEHIST TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT TTYIDLE"
              + " USERNAME ZLE_RPROMPT_INDENT ZSH_EVAL_CONTEXT ZSH_SUBSHELL aliases argv builtins cdpath"
              + " chpwd_functions commands dirstack dis_aliases dis_builtins dis_functions"
              + " dis_functions_source dis_galiases dis_patchars dis_reswords dis_saliases"
              + " epochtime fignore fpath funcfiletrace funcsourcetrace funcstack functions"
              + " functions_source functrace galiases histchars history historywords jobdirs"
              + " jobstates jobtexts keymaps mailpath manpath module_path modules nameddirs options"
              + " parameters patchars path pipestatus precmd_functions psvar reswords saliases"
              + " signals status termcap terminfo userdirs usergroups watch widgets"
              + " zle_bracketed_paste zsh_eval_context zsh_scheduled_events");

  static final Set<String> FISH =
      of(
          COMMON
              + "FISH_VERSION argv fish_kill_signal fish_killring fish_pid fish_read_limit history"
              + " hostname pipestatus status status_generation umask version");

  /** In upper case, as Nushell ignores it. */
  static final Set<String> NU =
      of(
          "PWD OLDPWD FILE_PWD CURRENT_FILE CONFIG ENV_CONVERSIONS LAST_EXIT_CODE NU_LIB_DIRS"
              + " NU_PLUGIN_DIRS");

  private OwnedNames() {}

  private static Set<String> of(String names) {
    return new HashSet<>(Lines.words(names, ' '));
  }
}
