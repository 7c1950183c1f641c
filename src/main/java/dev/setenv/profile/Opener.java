package dev.setenv.profile;

import java.util.Map;

/** Turns a source, or a file that another program encrypted, into a layer with values. */
public interface Opener {
  /**
   * The plan with one of its layers opened.
   *
   * @param environment as for {@link Lookup#fetch}
   */
  Plan open(Plan plan, Layer layer, Map<String, String> environment);
}
