package dev.setenv.cli.call;

import com.beust.jcommander.converters.IParameterSplitter;
import java.util.List;

/** For an option that may be repeated: keeps JCommander from splitting a value at commas. */
public final class WholeValue implements IParameterSplitter {
  @Override
  public List<String> split(String value) {
    return List.of(value);
  }
}
