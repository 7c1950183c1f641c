package dev.setenv.config;

import dev.setenv.framework.Framework;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [project]} table.
 *
 * @param shell wildcards for the names that are delivered although the framework reads them itself
 * @param apps the directories of a monorepo's apps, from this one; {@code *} stands for any name
 * @param userProfiles see {@link #mergesUserProfiles}; null if the table does not say
 */
public record ProjectSettings(
    ProfileOptions.@Nullable Link defaultProfile,
    @Nullable String dir,
    boolean inherit,
    List<String> exclude,
    @Nullable Charset encoding,
    List<String> detect,
    List<Rule> branches,
    List<Rule> domains,
    List<String> files,
    @Nullable Framework framework,
    List<String> shell,
    List<String> apps,
    @Nullable Boolean userProfiles) {

  public static final ProjectSettings NONE =
      new ProjectSettings(
          null, null, false, List.of(), null, List.of(), List.of(), List.of(), List.of(), null,
          List.of(), List.of(), null);

  /** The keys that {@link #under} takes from a user's own file. */
  static final List<String> PERSONAL = List.of("default", "detect", "branches", "domains", "shell");

  /** A wildcard and the profile that a match chooses. */
  public record Rule(String pattern, ProfileOptions.Link profile) {}

  static ProjectSettings read(TomlNode table) {
    table.table(Keys.PROJECT);
    return new ProjectSettings(
        table.child("default").map(ProjectSettings::profile).orElse(null),
        table.child("dir").map(ProjectSettings::directory).orElse(null),
        table.child("inherit").map(TomlNode::flag).orElse(false),
        table.child("exclude").map(TomlNode::strings).orElse(List.of()),
        table.child("encoding").map(ProjectSettings::charset).orElse(null),
        table.child("detect").map(ProjectSettings::variables).orElse(List.of()),
        table.child("branches").map(ProjectSettings::rules).orElse(List.of()),
        table.child("domains").map(ProjectSettings::rules).orElse(List.of()),
        table.child("files").map(TomlNode::strings).orElse(List.of()),
        table.child("framework").map(ProjectSettings::framework).orElse(null),
        table.child("shell").map(ProjectSettings::wildcards).orElse(List.of()),
        table.child("apps").map(ProjectSettings::apps).orElse(List.of()),
        table.child("user_profiles").map(TomlNode::flag).orElse(null));
  }

  /** Whether a profile of the user's lies under the project's of the same name. */
  public boolean mergesUserProfiles() {
    return userProfiles == null || userProfiles;
  }

  /** Every mention of a profile. */
  public List<ProfileOptions.Link> choices() {
    List<ProfileOptions.Link> links =
        new ArrayList<>(defaultProfile == null ? List.of() : List.of(defaultProfile));
    branches.forEach(rule -> links.add(rule.profile()));
    domains.forEach(rule -> links.add(rule.profile()));
    return links;
  }

  /** These settings, taking what chooses or merges a profile from the project above where unset. */
  public ProjectSettings over(ProjectSettings above) {
    return new ProjectSettings(
        defaultProfile == null ? above.defaultProfile : defaultProfile,
        dir,
        inherit,
        exclude,
        encoding,
        detect.isEmpty() ? above.detect : detect,
        branches.isEmpty() ? above.branches : branches,
        domains.isEmpty() ? above.domains : domains,
        files,
        framework,
        shell,
        apps,
        userProfiles == null ? above.userProfiles : userProfiles);
  }

  /** These settings under the user's own, which replace ways to choose and add to {@code shell}. */
  public ProjectSettings under(ProjectSettings own) {
    ProjectSettings ways = own.over(this);
    List<String> names = new ArrayList<>(shell);
    names.addAll(own.shell);
    return new ProjectSettings(
        ways.defaultProfile,
        dir,
        inherit,
        exclude,
        encoding,
        ways.detect,
        ways.branches,
        ways.domains,
        files,
        framework,
        names,
        apps,
        userProfiles);
  }

  private static ProfileOptions.Link profile(TomlNode node) {
    for (String name : Choice.of(node.string()).profiles()) {
      if (!Names.isProfile(name)) {
        throw Failure.at(node.location(), Names.notAProfile(name));
      }
    }
    return OptionsTable.link(node);
  }

  private static String directory(TomlNode node) {
    String dir = node.string();
    if (!isInside(dir)) {
      throw Failure.at(node.location(), "'dir' must be a directory inside the project");
    }
    return dir;
  }

  private static List<String> apps(TomlNode node) {
    for (String app : node.strings()) {
      boolean below = !Set.of(".").containsAll(Lines.words(app, '/'));
      if (!isInside(app) || !below || app.contains("**") || app.startsWith("!")) {
        throw Failure.at(node.location(), "'" + app + "' is not a directory below this project")
            .advise("Write it like this: apps = [\"server\", \"apps/*\"]");
      }
    }
    return node.strings();
  }

  private static boolean isInside(String path) {
    return path.indexOf(0) < 0 && !path.startsWith("/") && !Lines.words(path, '/').contains("..");
  }

  private static Charset charset(TomlNode node) {
    return TextFile.charsetNamed(node.string())
        .orElseThrow(() -> Failure.at(node.location(), "unknown encoding '" + node.string() + "'"));
  }

  private static Framework framework(TomlNode node) {
    Framework framework = Framework.named(node.string()).orElse(null);
    if (framework == null) {
      List<String> keys = Arrays.stream(Framework.values()).map(Framework::key).toList();
      throw Failure.at(node.location(), "unknown framework '" + node.string() + "'")
          .advise("Name one of: " + String.join(", ", keys));
    }
    return framework;
  }

  private static List<String> wildcards(TomlNode node) {
    for (String pattern : node.strings()) {
      if (!Names.isVariable(pattern.replace('*', '_'))) {
        throw Failure.at(node.location(), "'" + pattern + "' is not a variable's name or wildcard")
            .advise("Write it like this: shell = [\"DATABASE_URL\", \"AWS_*\"]");
      }
    }
    return node.strings();
  }

  private static List<String> variables(TomlNode node) {
    for (String name : node.strings()) {
      Names.checkVariable(name, node.location());
    }
    return node.strings();
  }

  /** Exact names come before wildcards; otherwise the order is the file's. */
  private static List<Rule> rules(TomlNode table) {
    List<Rule> exact = new ArrayList<>();
    List<Rule> wild = new ArrayList<>();
    for (TomlNode rule : table.table().values()) {
      if (!Printable.line(rule.key()).equals(rule.key())) {
        throw Failure.at(rule.location(), "a pattern cannot contain control characters");
      }
      (rule.key().contains("*") ? wild : exact).add(new Rule(rule.key(), profile(rule)));
    }
    exact.addAll(wild);
    return exact;
  }
}
