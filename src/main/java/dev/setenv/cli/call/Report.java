package dev.setenv.cli.call;

import com.beust.jcommander.Parameter;

/** A command that can answer in JSON, through {@link Invocation#report}. */
public abstract class Report implements Command {
  @Parameter(names = "--json", description = "Print JSON")
  protected boolean json;

  public boolean printsJson() {
    return json;
  }

  @Override
  public Reach reach() {
    return Reach.EACH;
  }
}
