package dev.setenv.engine.doctor;

import dev.setenv.edit.Edit;
import dev.setenv.engine.call.CallContext;
import dev.setenv.project.Project;
import dev.setenv.secret.AccessCheck;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Terminal;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;

/** Checks that the user, and each listed reader, has a key. It decrypts and runs nothing. */
final class KeyCheck {
  private KeyCheck() {}

  static List<Diagnosis> of(CallContext context) {
    List<Diagnosis> diagnoses = new ArrayList<>(readers(context));
    if (diagnoses.stream().noneMatch(each -> each.check().equals("lists"))) {
      diagnoses.addAll(0, key(context));
    }
    return diagnoses;
  }

  private static List<Diagnosis> readers(CallContext context) {
    List<Diagnosis> diagnoses = new ArrayList<>();
    List<AccessCheck.Problem> problems = AccessCheck.of(context.workspace());
    List<AccessCheck.Problem> unrecorded = new ArrayList<>();
    for (AccessCheck.Problem problem : problems) {
      String text = context.user().shown(problem.location()) + ": " + problem.text();
      switch (problem.kind()) {
        case LIST -> diagnoses.add(new Diagnosis("lists", text, problem.fix()));
        case READERS -> diagnoses.add(new Diagnosis("readers", text, problem.fix()));
        case EXPOSED -> diagnoses.add(new Diagnosis("readers", text, problem.fix(), false));
        case UNRECORDED -> unrecorded.add(problem);
      }
    }
    if (!unrecorded.isEmpty()) {
      String text =
          "the readers of " + Printable.count(unrecorded.size(), "secret") + " are not recorded";
      diagnoses.add(new Diagnosis("readers", text, unrecorded.get(0).fix(), false));
    }
    return diagnoses;
  }

  private static List<Diagnosis> key(CallContext context) {
    Edit files = new Edit(context.scope());
    Keyring keyring = new Keyring(files.workspace(), Terminal.NONE);
    List<RecipientList> lists = new ArrayList<>(List.of(RecipientList.ofUser(files, keyring)));
    for (Project project : files.workspace().projects()) {
      lists.add(RecipientList.ofProject(files, keyring, project));
    }
    lists.removeIf(list -> list.secrets().isEmpty());
    if (lists.isEmpty() || !keyring.isAtHand()) {
      return List.of();
    }
    String join = "give a teammate the output of 'setenv secret key public' for 'recipients add'";
    if (keyring.find().isEmpty()
        && !lists.stream()
            .allMatch(list -> list.lists().allKeys().stream().anyMatch(keyring::holds))) {
      return List.of(
          new Diagnosis(
              "key",
              "there are encrypted values here, and you have no key",
              "setenv secret key import, or " + join));
    }
    List<Diagnosis> problems = new ArrayList<>();
    for (RecipientList list : lists) {
      if (list.lists().allKeys().stream().noneMatch(keyring::holds) && !list.includesUser()) {
        String text = "your key is not a recipient in " + context.user().shown(list.config());
        problems.add(new Diagnosis("key", text, join));
      }
    }
    return Diagnosis.orFine(problems, "key", "you have one, and it is a recipient here");
  }
}
