package dev.setenv.secret;

import static dev.setenv.project.AccessLists.BASE;

import dev.setenv.approval.ApprovedReaders;
import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.profile.Catalog;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Whom one profile's values in one file are encrypted for, during an edit. It adds to {@link
 * AccessLists} what depends on the user: the keys where no file lists any, and the approval. A
 * project's {@code .setenv.local.toml} goes by the user's list.
 */
public final class RecipientList {
  private final Edit edit;
  private final Keyring keyring;

  /** The workspace whose approval covers the file. */
  private final Workspace workspace;

  private final @Nullable Project project;
  private final Path config;
  private final String profile;
  private @Nullable Recipients recipients;
  private @Nullable Boolean inHistory;

  private RecipientList(
      Edit edit,
      Keyring keyring,
      Workspace workspace,
      @Nullable Project project,
      Path config,
      String profile) {
    this.edit = edit;
    this.keyring = keyring;
    this.workspace = workspace;
    this.project = project;
    this.config = config;
    this.profile = profile;
  }

  public static RecipientList ofUser(Edit edit, Keyring keyring) {
    Workspace workspace = edit.workspace();
    return new RecipientList(edit, keyring, workspace, null, workspace.user().path(), BASE);
  }

  public static RecipientList ofProject(Edit edit, Keyring keyring, Project project) {
    Path config = project.root().resolve(Project.CONFIG);
    return new RecipientList(edit, keyring, edit.workspace(), project, config, BASE);
  }

  /** For another project than the edit's own. */
  public static RecipientList ofOther(Edit edit, Keyring keyring, Workspace other) {
    Project project = other.project().orElseThrow();
    Path config = project.root().resolve(Project.CONFIG);
    return new RecipientList(edit, keyring, other, project, config, BASE);
  }

  public static RecipientList ofLocal(Edit edit, Keyring keyring, Project project) {
    Path config = project.root().resolve(Project.LOCAL_CONFIG);
    return new RecipientList(edit, keyring, edit.workspace(), project, config, BASE);
  }

  /** The list of a project's own TOML file, which need not exist yet. */
  public static RecipientList ofConfig(Edit edit, Keyring keyring, Project project) {
    return project.isPersonal()
        ? ofLocal(edit, keyring, project)
        : ofProject(edit, keyring, project);
  }

  /** The list that covers a profile in one of the workspace's files, which need not exist yet. */
  public static RecipientList around(Edit edit, Keyring keyring, Path file, String profile) {
    Workspace workspace = edit.workspace();
    List<Project> projects =
        file.equals(workspace.user().path()) ? List.of() : workspace.projects();
    Project owner = null;
    for (Project each : projects) {
      boolean beside = each.envFiles().directory().equals(file.getParent());
      if (Project.isConfig(file) ? each.root().equals(file.getParent()) : beside) {
        owner = each;
      }
    }
    if (owner == null) {
      return ofUser(edit, keyring);
    }
    boolean isBase = new ProfileEditor(edit).isBase(owner, profile);
    return (file.endsWith(Project.LOCAL_CONFIG)
            ? ofLocal(edit, keyring, owner)
            : ofConfig(edit, keyring, owner))
        .of(isBase ? BASE : workspace.catalog().nameIn(owner, profile));
  }

  /** The list of a profile in the same file. */
  public RecipientList of(String other) {
    return new RecipientList(edit, keyring, workspace, project, config, other);
  }

  /** The file that holds the values, or lies beside the locked file that does. */
  public Path config() {
    return config;
  }

  public String profile() {
    return profile;
  }

  public boolean isUsers() {
    return project == null;
  }

  /** Whether no one else has the file. */
  public boolean isPersonal() {
    return isUsers() || config.endsWith(Project.LOCAL_CONFIG);
  }

  /** The file with the changes staged so far. */
  public TomlDocument document() {
    return edit.toml(config);
  }

  /** The lists with the changes staged so far. */
  public AccessLists lists() {
    return isPersonal()
        ? AccessLists.ofPersonal(document())
        : AccessLists.of(
            document(),
            file ->
                workspace.snapshot().exists(file)
                    ? Optional.of(edit.toml(file))
                    : Optional.empty());
  }

  /** The lists as they were when the edit began. */
  public AccessLists listsBefore() {
    return project == null || isPersonal()
        ? AccessLists.ofPersonal(AccessLists.read(config, workspace.snapshot()))
        : AccessLists.of(project, workspace.snapshot());
  }

  /** The profiles whose lists the file decides. */
  public List<String> profiles() {
    Catalog catalog = workspace.catalog();
    return isUsers()
        ? List.copyOf(new TreeSet<>(workspace.user().profiles()))
        : catalog.names().stream().filter(catalog::isProjects).toList();
  }

  /** All that is encrypted in the file and in its project's locked files, in any profile. */
  public List<StoredSecret> secrets() {
    return project == null || isPersonal()
        ? StoredSecret.in(document())
        : StoredSecret.in(project, workspace.snapshot());
  }

  /**
   * The keys to encrypt for. The user's own values are always for the user's key too, and a project
   * with no list goes by the user's.
   */
  public List<String> keys() {
    return keysIn(lists());
  }

  /** The same under another version of the lists. */
  public List<String> keysIn(AccessLists lists) {
    List<String> listed = lists.of(profile).keys();
    if (isUsers()) {
      Set<String> keys = new LinkedHashSet<>(List.of(keyring.findOrCreate().publicKey()));
      keys.addAll(listed);
      return List.copyOf(keys);
    }
    return listed.isEmpty() ? ofUser(edit, keyring).keys() : listed;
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
      if (!lists().of(profile).isEmpty()) {
        requireApproved();
        List<String> lacking = unapproved();
        if (!lacking.isEmpty()) {
          throw Failure.of(
                  Failure.Kind.NOT_ALLOWED,
                  "You have not agreed that %s may read %s"
                      .formatted(lists().describe(lacking), AccessLists.readable(profile)))
              .advise("'" + workspace.trust().allowCommand() + "' shows who gains what.");
        }
      }
      recipients = Recipients.of(keys(), lists());
    }
    return recipients;
  }

  /** The keys that were on the list before this edit, and that the user has not agreed to. */
  List<String> unapproved() {
    return isPersonal() || workspace.trust().isWaived()
        ? List.of()
        : new ApprovedReaders(workspace.scope().home(), listsBefore()).lacking(profile);
  }

  /** Writes the keys into a project that has no list, so that the next person uses the same. */
  public void pin() {
    if (!isPersonal() && lists().of(profile).isEmpty()) {
      TomlDocument document = document();
      for (String key : keys()) {
        document = SecretsTable.with(document, SecretsTable.listPath(BASE), key);
      }
      edit.write(document);
    }
  }

  boolean isApproved() {
    return isUsers() || workspace.trust().isAllowed();
  }

  /** Fails for the list of a project that is not allowed. */
  public void requireApproved() {
    if (!isUsers()) {
      workspace.trust().requireAllowed();
    }
  }

  /** Decrypts, which nothing of an unapproved project's may have us do. */
  byte[] open(StoredSecret secret) {
    requireApproved();
    try {
      return keyring.decrypt(secret.ciphertext());
    } catch (Failure failure) {
      throw Invitation.explain(failure, secret.location(), workspace, keyring);
    }
  }

  /** One of the locked files, as it was when the edit began. */
  StoredSecret lockedFile(Path file) {
    return StoredSecret.ofFile(file, workspace.snapshot().read(file).orElseThrow());
  }

  /** The record for a plain text that is new here. */
  ReaderRecord freshRecord() {
    return ReaderRecord.fresh(lists(), profile, recipients().keys());
  }

  /** Whether a secret already is what encrypting its plain text here would make of it. */
  boolean fits(StoredSecret secret) {
    return secret.record().filter(record -> record.isFor(recipients().keys())).isPresent()
        && !secret.isMoved(lists());
  }

  /** The record for what takes the place of a secret. What has the same value stays exposed. */
  ReaderRecord recordAfter(StoredSecret earlier, byte[] before, byte[] after) {
    ReaderRecord fresh = freshRecord();
    boolean lostReader =
        earlier.record().filter(old -> losesReader(old, recipients().keys())).isPresent();
    return fresh.withContent(
        Arrays.equals(before, after) ? earlier.id() : fresh.id(),
        Exposures.marks(earlier, after, Exposures.in(earlier, before, lostReader).entrySet()));
  }

  boolean losesReader(ReaderRecord record, Collection<String> keys) {
    return !isPersonal() && Exposures.losesReader(record, keys, keyring) && mayBeInHistory();
  }

  /** A secret may have been moved, so any file of the repository that can have one counts. */
  private boolean mayBeInHistory() {
    if (inHistory == null) {
      Git git = Git.in(Disk.parent(Disk.real(config)), workspace.scope().environment());
      inHistory = !git.neverCommitted(Project.CONFIG) || !git.neverCommitted("*.age");
    }
    return inHistory;
  }

  /**
   * Why a secret that is here must not be encrypted again for some keys, if there is a reason.
   *
   * @param adopt whether the user vouches for a secret that has no record
   */
  Optional<String> objection(StoredSecret secret, List<String> keys, boolean adopt) {
    if (isPersonal()) {
      return Optional.empty();
    }
    List<String> gaining = secret.record().map(record -> record.lacking(keys)).orElse(keys);
    Optional<String> moved = moveGuard().objection(secret, keys, adopt);
    return moved.isPresent() || Collections.disjoint(gaining, unapproved())
        ? moved
        : Optional.of(
            "you have not agreed to all of its readers. Run 'setenv allow' there, then '"
                + AccessCheck.SYNC
                + "'.");
  }

  MoveGuard moveGuard() {
    return new MoveGuard(lists(), listsBefore(), keyring);
  }
}
