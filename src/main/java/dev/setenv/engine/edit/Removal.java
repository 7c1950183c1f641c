package dev.setenv.engine.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.home.Bindings;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.project.Project;
import dev.setenv.secret.EncryptedEditor;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes variables from a profile, or the whole profile. */
public final class Removal {
  private final CallContext context;
  private final String profile;

  public Removal(CallContext context, String profile) {
    this.context = context;
    this.profile = profile;
  }

  /** Gives the files that changed. */
  public List<Path> ofVariables(List<String> names) {
    if (names.contains("")) {
      throw Failure.of("A KEY is empty, so nothing was removed");
    }
    return remove(names);
  }

  /** Forgetting the KEY is enough to get here, so whoever can be asked is asked first. */
  public List<Path> ofProfile(boolean yes) {
    UserInteraction user = context.user();
    if (!yes && user.canAsk()) {
      // This edit is never written.
      List<Path> files = removeProfile(new Edit(context.scope()));
      String places = String.join(" and ", files.stream().map(user::shown).toList());
      user.confirm("This removes all of '" + profile + "' from " + places, "--yes");
    }
    return remove(List.of());
  }

  private List<Path> remove(List<String> names) {
    SecretEdit secretEdit = new SecretEdit(context);
    Map<Path, Set<String>> secrets = new LinkedHashMap<>();
    List<Path> files =
        secretEdit.apply(
            List.of(profile),
            edit -> {
              secrets.putAll(secretsOf(edit.workspace(), names));
              if (!names.isEmpty() && !names.contains(ConfigFile.OPTIONS)) {
                edit.keepNoCopies();
              }
              return names.isEmpty()
                  ? removeProfile(edit)
                  : removeVariables(edit, new EncryptedEditor(edit, secretEdit.keyring()), names);
            });
    secrets.keySet().retainAll(files);
    secrets.forEach((file, removed) -> secretEdit.audit("remove", profile, file, removed));
    return files;
  }

  /** For the audit log: which of the names are secrets, by file. No names stands for all. */
  private Map<Path, Set<String>> secretsOf(Workspace workspace, List<String> names) {
    Map<Path, Set<String>> secrets = new LinkedHashMap<>();
    try {
      Catalog catalog = workspace.catalog();
      List<Layer> layers = new ArrayList<>(catalog.ownLayers(profile));
      for (Project project : workspace.readableProjects()) {
        layers.addAll(
            profile.equals(Project.IMPLIED) && project.implies(profile)
                ? project.base()
                : List.of());
      }
      for (Layer layer : layers) {
        Set<String> found = new LinkedHashSet<>();
        if (layer.locked() != null) {
          found.addAll(names.isEmpty() ? List.of(layer.locked().name()) : names);
        }
        for (Definition each : layer.definitions()) {
          if (each.isConfidential() && (names.isEmpty() || names.contains(each.name()))) {
            found.add(each.name());
          }
        }
        if (!found.isEmpty()) {
          secrets.put(layer.file(), found);
        }
      }
    } catch (Failure expected) {
      // Removing a line is one way to mend a broken profile.
    }
    return secrets;
  }

  private List<Path> removeVariables(Edit edit, EncryptedEditor encrypted, List<String> names) {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      List<Path> holders = encrypted.remove(profile, name);
      if (holders.isEmpty()) {
        throw new ProfileEditor(edit)
            .inheritedVariable(profile, name)
            .orElseGet(() -> notSet(name));
      }
      files.addAll(holders);
    }
    return files;
  }

  private Failure notSet(String name) {
    return Failure.of(
            "Profile '" + profile + "' does not set " + name + " itself; nothing was removed")
        .advise("'setenv why " + profile + " " + name + "' shows what does.");
  }

  private List<Path> removeProfile(Edit edit) {
    Workspace workspace = edit.workspace();
    Catalog catalog = workspace.catalog();
    ProfileEditor editor = new ProfileEditor(edit);
    if (!editor.inheritedFilesOf(profile).isEmpty()) {
      // Whatever is built on it goes on with the inherited part.
      return editor.removeProfile(profile);
    }
    boolean users = editor.filesOf(profile).contains(workspace.user().path());
    for (String other : catalog.names()) {
      // Where the user's profile of this name stays, so may those that are built on it.
      if ((users || catalog.isProjects(other))
          && !other.equals(profile)
          && builtOn(catalog, other).contains(profile)) {
        throw refusal("'" + other + "' is built on it", "Remove or change that one first.");
      }
    }
    for (Map.Entry<Path, String> binding :
        new Bindings(workspace.scope().home()).all().entrySet()) {
      boolean inReach = users || workspace.place().filter(binding.getKey()::startsWith).isPresent();
      if (inReach
          && Files.isDirectory(binding.getKey())
          && Choice.of(binding.getValue()).profiles().contains(profile)) {
        throw refusal(binding.getKey() + " is bound to it", "Run 'setenv unbind' there first.");
      }
    }
    for (ProfileOptions.Link link :
        workspace.fault().isEmpty()
            ? workspace.settings().choices()
            : List.<ProfileOptions.Link>of()) {
      if (catalog.isProjects(profile) && Choice.of(link.name()).profiles().contains(profile)) {
        throw refusal(link.location() + " chooses it", "Change that line first.");
      }
    }
    return editor.removeProfile(profile);
  }

  private static List<String> builtOn(Catalog catalog, String profile) {
    List<String> names = new ArrayList<>(List.of(Names.withoutVariant(profile)));
    try {
      ProfileOptions options = catalog.options(profile);
      options.parents().forEach(parent -> names.add(parent.name()));
      if (options.variant() != null) {
        names.add(profile + ":" + options.variant().name());
      }
    } catch (Failure expected) {
      // A profile that is broken already does not stand in the way.
    }
    return names;
  }

  private Failure refusal(String reason, String advice) {
    return Failure.of("Cannot remove '" + profile + "': " + reason).advise(advice);
  }
}
