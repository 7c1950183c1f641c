package dev.setenv.export;

import dev.setenv.shell.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A script that sets the variables, with no record from which to undo them. */
final class ShellFormat implements Format {
  @Override
  public String write(Export export) {
    List<Change.Step> steps = new ArrayList<>();
    for (String name : export.unset()) {
      if (!export.shell().owns(name)) {
        steps.add(new Change.Unset(name));
      }
    }
    export.values().forEach((name, value) -> steps.add(new Change.Export(name, value)));
    return export.shell().script(new Change(steps));
  }

  @Override
  public boolean hasComments() {
    return true;
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    return export.shell().owns(name)
        ? Optional.of("is a name that " + export.shell().name() + " keeps for itself")
        : Optional.empty();
  }

  @Override
  public boolean holdsBytes() {
    return true;
  }
}
