package dev.setenv.cli.doctor;

import dev.setenv.cli.Invocation;
import dev.setenv.project.Edit;
import dev.setenv.project.Project;
import dev.setenv.secret.Circle;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.Reencryption;
import dev.setenv.secret.Terminal;
import java.util.ArrayList;
import java.util.List;

/** Checks that the user has a key for what is encrypted here. It decrypts and runs nothing. */
final class KeyCheck {
  private KeyCheck() {}

  static List<Finding> of(Invocation invocation) {
    Edit files = new Edit(invocation.scope());
    Keyring keyring = new Keyring(files.workspace(), Terminal.NONE);
    List<Circle> circles = new ArrayList<>(List.of(Circle.ofUser(files, keyring)));
    for (Project project : files.workspace().projects()) {
      circles.add(Circle.ofProject(files, keyring, project));
    }
    circles.removeIf(
        circle ->
            circle.lockedFiles().isEmpty() && Reencryption.agePaths(circle.document()).isEmpty());
    if (circles.isEmpty() || !keyring.isAtHand()) {
      return List.of();
    }
    String join = "give a teammate the output of 'setenv secret key public' for 'recipients add'";
    if (keyring.find().isEmpty()
        && !circles.stream()
            .allMatch(circle -> circle.listed().stream().anyMatch(keyring::holds))) {
      return List.of(
          new Finding(
              "key",
              "there are encrypted values here, and you have no key",
              "setenv secret key import, or " + join));
    }
    List<Finding> problems = new ArrayList<>();
    for (Circle circle : circles) {
      if (!circle.includesUser()) {
        String text = "your key is not a recipient in " + invocation.shown(circle.config());
        problems.add(new Finding("key", text, join));
      }
    }
    return Finding.orFine(problems, "key", "you have one, and no list of recipients lacks it");
  }
}
