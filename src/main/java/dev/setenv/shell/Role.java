package dev.setenv.shell;

import java.util.Locale;

/** How a profile that is being applied stands to the user's own, and so to a {@link Kept} one. */
public enum Role {
  /** A project's, or any that the directory has chosen. It lies over a kept profile. */
  OTHER,
  /** The same, where the user's profile of that name is one of its layers. */
  MERGED,
  /** One of the user's own that the user named. It replaces a kept profile. */
  OWN,
  /** The same, and it becomes the kept one. */
  KEEP;

  public boolean isOwn() {
    return this == OWN || this == KEEP;
  }

  /** As a script tells it to the wrapper. The common case costs no line. */
  public String word() {
    return this == OTHER ? "" : name().toLowerCase(Locale.ROOT);
  }
}
