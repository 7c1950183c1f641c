package dev.setenv.secret;

import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.edit.Edit;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A list of recipients and the files that it covers: the user's configuration, or a project's with
 * its locked files. A project's {@code .setenv.local.toml} goes by the user's list.
 */
public final class RecipientList {
  private final Edit edit;
  private final Keyring keyring;
  private final @Nullable Project project;
  private final Path config;
  private final Set<String> sound = new HashSet<>();
  private @Nullable Recipients recipients;

  private RecipientList(Edit edit, Keyring keyring, @Nullable Project project, Path config) {
    this.edit = edit;
    this.keyring = keyring;
    this.project = project;
    this.config = config;
  }

  public static RecipientList ofUser(Edit edit, Keyring keyring) {
    return new RecipientList(edit, keyring, null, edit.workspace().user().path());
  }

  public static RecipientList ofProject(Edit edit, Keyring keyring, Project project) {
    return new RecipientList(edit, keyring, project, project.root().resolve(Project.CONFIG));
  }

  public static RecipientList ofLocal(Edit edit, Keyring keyring, Project project) {
    return new RecipientList(edit, keyring, project, project.root().resolve(Project.LOCAL_CONFIG));
  }

  /** The list that covers one of the workspace's files. */
  public static RecipientList around(Edit edit, Keyring keyring, Path file) {
    Workspace workspace = edit.workspace();
    if (!file.equals(workspace.user().path())) {
      for (Project project : workspace.projects()) {
        if (project.files().contains(file)) {
          return file.endsWith(Project.LOCAL_CONFIG)
              ? ofLocal(edit, keyring, project)
              : ofProject(edit, keyring, project);
        }
      }
    }
    return ofUser(edit, keyring);
  }

  /** The file that holds the list, or would. */
  public Path config() {
    return config;
  }

  public boolean isUsers() {
    return project == null;
  }

  public List<Path> lockedFiles() {
    return project == null || isLocal()
        ? List.of()
        : project.envFiles().all().stream().filter(EnvFiles::isLocked).toList();
  }

  /** The keys that the file itself lists. */
  public List<String> listed() {
    return listedIn(document());
  }

  /**
   * The keys to encrypt for. The user's own values are always for the user's key too. A project
   * that lists none takes those of the project above it, or else the user's.
   */
  public List<String> keys() {
    return keysWith(document());
  }

  /** As {@link #keys}, once the file reads like a given document. */
  List<String> keysWith(TomlDocument document) {
    List<String> listed = listedIn(document);
    if (isUsers()) {
      Set<String> keys = new LinkedHashSet<>(List.of(keyring.findOrCreate().publicKey()));
      keys.addAll(listed);
      return List.copyOf(keys);
    }
    List<String> keys = listed.isEmpty() ? inherited() : listed;
    return keys.isEmpty() ? ofUser(edit, keyring).keys() : keys;
  }

  /** The file that holds the list, with the changes staged so far. */
  public TomlDocument document() {
    return edit.toml(config);
  }

  /** Whether the user can read what is encrypted here. */
  public boolean includesUser() {
    return keys().stream().anyMatch(keyring::holds);
  }

  /**
   * Whom to encrypt for, as the list is at the first call. A list that the user has not approved is
   * refused: a cloned repository would else choose who reads the user's secret.
   */
  public Recipients recipients() {
    if (recipients == null) {
      if (!listed().isEmpty() || !inherited().isEmpty()) {
        requireApproved();
      }
      recipients = new Recipients(keys());
    }
    return recipients;
  }

  /** The file with a project's keys written down, so that the next person uses the same ones. */
  public TomlDocument pinned() {
    TomlDocument document = document();
    for (String key : isUsers() || isLocal() || !listed().isEmpty() ? List.<String>of() : keys()) {
      document = SecretsTable.withRecipient(document, key);
    }
    return document;
  }

  /** Stages a version of the file that holds the list, unless it is the present one. */
  void save(TomlDocument document) {
    if (!document.file().text().equals(document().file().text())) {
      edit.write(document);
    }
  }

  /** Fails for the list of a project that is not allowed. */
  public void requireApproved() {
    if (!isUsers()) {
      edit.workspace().trust().requireAllowed();
    }
  }

  /** Decrypts, which nothing of an unapproved project's may have us do. */
  byte[] open(Ciphertext ciphertext) {
    requireApproved();
    return keyring.decrypt(ciphertext);
  }

  /** One of the locked files, as it was when the edit began. */
  Ciphertext ciphertextOf(Path file) {
    return Ciphertext.ofFile(file, edit.workspace().snapshot().read(file).orElseThrow());
  }

  private boolean isLocal() {
    return !isUsers() && config.endsWith(Project.LOCAL_CONFIG);
  }

  private List<String> inherited() {
    List<String> keys = List.of();
    List<Project> projects = isLocal() ? List.of() : edit.workspace().projects();
    for (int i = projects.indexOf(project) - 1; i >= 0 && keys.isEmpty(); i--) {
      keys = ofProject(edit, keyring, projects.get(i)).listed();
    }
    return keys;
  }

  /** Checking a key takes a key generation, so each is checked once. */
  private List<String> listedIn(TomlDocument document) {
    SecretsTable table =
        isUsers() ? SecretsTable.ofUser(document) : SecretsTable.ofProject(document);
    Set<String> keys = new LinkedHashSet<>();
    for (TomlNode item : table.recipients()) {
      String key = SecretsTable.bareKey(item.string());
      if (!sound.contains(key)) {
        Recipients.check(key, item.location());
        sound.add(key);
      }
      keys.add(key);
    }
    return List.copyOf(keys);
  }
}
