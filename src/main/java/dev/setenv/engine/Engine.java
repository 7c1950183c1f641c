package dev.setenv.engine;

import dev.setenv.approval.Approvals;
import dev.setenv.cache.CallRecording;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.FileDelivery;
import dev.setenv.engine.call.Request;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.call.Selector;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.engine.check.Diff;
import dev.setenv.engine.check.RevisionDiff;
import dev.setenv.engine.check.Validation;
import dev.setenv.engine.directory.DirectoryBinding;
import dev.setenv.engine.directory.Init;
import dev.setenv.engine.directory.Permission;
import dev.setenv.engine.doctor.DataChecks;
import dev.setenv.engine.doctor.Diagnosis;
import dev.setenv.engine.edit.Addition;
import dev.setenv.engine.edit.HandEdit;
import dev.setenv.engine.edit.NewProfile;
import dev.setenv.engine.edit.Removal;
import dev.setenv.engine.export.Extract;
import dev.setenv.engine.export.Filter;
import dev.setenv.engine.export.OutputFile;
import dev.setenv.engine.files.DotenvFiles;
import dev.setenv.engine.files.ExampleFile;
import dev.setenv.engine.files.TargetFiles;
import dev.setenv.engine.files.TargetReport;
import dev.setenv.engine.imports.SetupImport;
import dev.setenv.engine.imports.ValueImport;
import dev.setenv.engine.look.Drift;
import dev.setenv.engine.look.ProfileList;
import dev.setenv.engine.look.ProfileViews;
import dev.setenv.engine.look.Status;
import dev.setenv.engine.secret.GitMerge;
import dev.setenv.engine.secret.OwnKeys;
import dev.setenv.engine.secret.PlainSecrets;
import dev.setenv.engine.secret.ProfileLock;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.engine.store.Pull;
import dev.setenv.engine.store.Push;
import dev.setenv.engine.store.RepositoryScan;
import dev.setenv.engine.use.ShellSwitch;
import dev.setenv.files.TargetDirectory;
import dev.setenv.profile.Choice;
import dev.setenv.project.ValueFormat;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.store.Wanted;
import dev.setenv.shell.Syntax;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that setenv can do in one directory for one user. The commands, the browser and the library
 * each make an engine from a {@link Request}, and call its use cases. A use case takes plain inputs
 * and returns data, or an object with the steps of a longer job.
 *
 * <p>The engine neither prints nor parses options, and reaches a person only through {@link
 * UserInteraction}. It hands out no workspace, so a front cannot decide anything a second way.
 */
public final class Engine {
  private final CallContext context;

  /** The recording is told of every file and variable that is read, so that it can be replayed. */
  public Engine(Request request, UserInteraction user, CallRecording recording) {
    context = new CallContext(request, user, recording);
  }

  // Selecting

  /** The named profiles; with none named, the active one or the directory's. */
  public Selection select(List<String> names) {
    return context.select(names);
  }

  /** A choice among the files as they are now, in which no word has a special meaning. */
  public Selection selectAfresh(Choice choice) {
    return context.selector().select(Workspace.open(context.scope()), choice);
  }

  public Selector selector() {
    return context.selector();
  }

  public ShellSwitch shellSwitch(Syntax shell) {
    return new ShellSwitch(context, shell);
  }

  public FileDelivery fileDelivery() {
    return new FileDelivery(context);
  }

  // Looking

  public ProfileList profiles() {
    return profiles(false);
  }

  public ProfileList profiles(boolean ofMainCheckout) {
    return new ProfileList(context, ofMainCheckout);
  }

  public ProfileViews profileViews() {
    return new ProfileViews(context);
  }

  public Status status() {
    return Status.of(context);
  }

  public Drift drift(boolean reveal) {
    return Drift.of(context, reveal);
  }

  public Diff diff(boolean resolve) {
    return new Diff(context, resolve);
  }

  /** With {@code reveal}, the caller is going to show values. */
  public RevisionDiff diffSince(String revision, boolean resolve, boolean reveal) {
    return new RevisionDiff(context, revision, resolve, reveal);
  }

  public Validation validation(boolean strict, boolean resolve) {
    return new Validation(context, strict, resolve);
  }

  public List<Diagnosis> doctor() {
    return new DataChecks(context).all();
  }

  // Editing

  public Addition addition(String profile, String name) {
    return new Addition(context, profile, name);
  }

  public Removal removal(String profile) {
    return new Removal(context, profile);
  }

  public HandEdit handEdit(List<String> words) {
    return new HandEdit(context, words);
  }

  public Path newProfile(
      String name,
      boolean inProject,
      @Nullable String source,
      boolean namesOnly,
      NewProfile.Options options) {
    return NewProfile.create(context, name, inProject, source, namesOnly, options);
  }

  public ValueImport valueImport(Path source, byte[] content, @Nullable ValueFormat format) {
    return new ValueImport(context, source, content, format);
  }

  public Optional<SetupImport> setupImport(Path file, @Nullable String into) {
    return SetupImport.of(context, file, into);
  }

  // Projects

  public Init init(boolean local) {
    return new Init(context, local);
  }

  public Permission.Allowed allow(Approvals.Rule rule) {
    return Permission.allow(context, rule);
  }

  public Permission.Denied deny() {
    return Permission.deny(context);
  }

  public DirectoryBinding bind(List<String> names) {
    return DirectoryBinding.bind(context, names);
  }

  public DirectoryBinding unbind() {
    return DirectoryBinding.unbind(context);
  }

  // Files and exports

  public TargetFiles targetFiles(boolean fromMainCheckout) {
    return new TargetFiles(context, fromMainCheckout);
  }

  public TargetReport targetReport() {
    return TargetReport.of(context);
  }

  public ExampleFile exampleFile(TargetDirectory here, List<String> words, boolean namesOnly) {
    return new ExampleFile(context, here, words, namesOnly);
  }

  public DotenvFiles dotenvFiles() {
    return new DotenvFiles(context);
  }

  public Extract exportProfile(List<String> names, Filter filter) {
    return Extract.ofProfile(context, names, filter);
  }

  public Extract exportFiles(List<Path> files, Filter filter) {
    return Extract.ofFiles(context, files, filter);
  }

  public Extract exportEnvironment(Filter filter) {
    return Extract.ofEnvironment(context, filter);
  }

  public OutputFile outputFile(Path path, boolean force) {
    return new OutputFile(context, path, force);
  }

  // Secrets

  public OwnKeys ownKeys() {
    return new OwnKeys(context);
  }

  /** With no profile, for the project's list. */
  public Sharing sharing(boolean usersList, @Nullable String profile) {
    return new Sharing(context, usersList, profile);
  }

  public PlainSecrets plainSecrets(List<String> words) {
    return new PlainSecrets(context, words);
  }

  public GitMerge gitMerge() {
    return new GitMerge(context);
  }

  public ProfileLock profileLock(Choice choice) {
    return new ProfileLock(context, choice);
  }

  public Pull pull(String address, List<String> names, Wanted wanted) {
    return new Pull(context, address, names, wanted);
  }

  public Push push(String address, List<String> names, Wanted wanted, boolean prune) {
    return new Push(context, address, names, wanted, prune);
  }

  public RepositoryScan repositoryScan(Map<String, String> environment) {
    return new RepositoryScan(context, environment);
  }

  public AuditLog auditLog() {
    return new AuditLog(context.scope());
  }

  /** Drops all that is kept on disk for profiles with {@code refresh}. */
  public void dropFetched() {
    FetchedSecretCache.dropAll(context.scope().home());
  }
}
