package dev.setenv.engine.doctor;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.project.Project;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Reencryption;
import dev.setenv.secret.Terminal;
import java.util.ArrayList;
import java.util.List;

/** Checks that the user has a key for what is encrypted here. It decrypts and runs nothing. */
final class KeyCheck {
  private KeyCheck() {}

  static List<Diagnosis> of(CallContext context) {
    Edit files = new Edit(context.scope());
    Keyring keyring = new Keyring(files.workspace(), Terminal.NONE);
    List<RecipientList> lists = new ArrayList<>(List.of(RecipientList.ofUser(files, keyring)));
    for (Project project : files.workspace().projects()) {
      lists.add(RecipientList.ofProject(files, keyring, project));
    }
    lists.removeIf(
        list -> list.lockedFiles().isEmpty() && Reencryption.agePaths(list.document()).isEmpty());
    if (lists.isEmpty() || !keyring.isAtHand()) {
      return List.of();
    }
    String join = "give a teammate the output of 'setenv secret key public' for 'recipients add'";
    if (keyring.find().isEmpty()
        && !lists.stream().allMatch(list -> list.listed().stream().anyMatch(keyring::holds))) {
      return List.of(
          new Diagnosis(
              "key",
              "there are encrypted values here, and you have no key",
              "setenv secret key import, or " + join));
    }
    List<Diagnosis> problems = new ArrayList<>();
    for (RecipientList list : lists) {
      if (!list.includesUser()) {
        String text = "your key is not a recipient in " + context.user().shown(list.config());
        problems.add(new Diagnosis("key", text, join));
      }
    }
    return Diagnosis.orFine(problems, "key", "you have one, and no list of recipients lacks it");
  }
}
