package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Placeholders;
import dev.setenv.project.ExampleEntry;
import dev.setenv.project.ProjectExample;
import dev.setenv.schema.Generator;
import dev.setenv.schema.Rule;
import dev.setenv.text.Location;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A variable that an example or the schema asks for, and for which the user has no real value.
 *
 * @param example the one that lists it, if any does
 * @param current the blank or the placeholder that it has; null if it is missing
 * @param commentedOut whether a file of the user's has it in a comment
 * @param wantedBySchema whether the schema requires it here, generates it or calls it personal
 */
public record Need(
    String name,
    @Nullable ProjectExample example,
    @Nullable Rule rule,
    @Nullable Definition current,
    boolean commentedOut,
    boolean wantedBySchema,
    @Nullable Framework framework) {

  public Optional<ExampleEntry> entry() {
    return Optional.ofNullable(example).map(each -> each.entries().get(name));
  }

  /** The line that has its blank or placeholder, or else the one that asks for it. */
  public Location location() {
    return Optional.ofNullable(current)
        .or(() -> entry().map(ExampleEntry::definition))
        .map(Definition::location)
        .orElseGet(() -> Objects.requireNonNull(rule).location());
  }

  /** Whether the user has no line for it, and has not chosen to do without. */
  public boolean isNew() {
    return current == null && (!commentedOut || wantedBySchema);
  }

  public boolean isPersonal() {
    return rule != null && rule.supply().personal();
  }

  /** Whether its comment says so, or the schema requires it only in other profiles. */
  public boolean isOptional() {
    return !wantedBySchema
        && (entry().filter(ExampleEntry::isOptional).isPresent()
            || (rule != null && !rule.supply().profiles().isEmpty()));
  }

  /** The placeholder that it has, or that the example has for it. */
  public Optional<String> placeholder() {
    Optional<String> sample = entry().map(ExampleEntry::sample);
    return Optional.ofNullable(current)
        .map(ExampleEntry::textOf)
        .filter(text -> !text.isEmpty())
        .or(() -> sample)
        .filter(Placeholders::isIn);
  }

  /** Whether the app is likely to fail without it. Most blanks in an example are optional. */
  public boolean isEssential() {
    return wantedBySchema
        || generator().isPresent()
        || (!isOptional()
            && (placeholder().isPresent() || entry().filter(ExampleEntry::isRequired).isPresent()));
  }

  /** How to make its value, if that is the app's own to invent. */
  public Optional<Generator> generator() {
    ExampleEntry entry = entry().orElse(null);
    if (rule != null && rule.supply().generator() != null) {
      return Optional.of(rule.supply().generator());
    } else if (entry == null || isOptional() || isPersonal()) {
      return Optional.empty();
    }
    String comment = String.join("\n", entry.description());
    // A comment above a group, or one that names another variable, may not mean this one.
    boolean meant =
        comment.contains(name)
            || (!entry.comment().isEmpty() && others().noneMatch(each -> names(comment, each)));
    String placeholder = Placeholders.isIn(entry.sample()) ? entry.sample() : "";
    return GeneratorHints.of(name, (meant ? comment : "") + "\n" + placeholder, framework);
  }

  private static boolean names(String comment, ExampleEntry other) {
    return other.name().contains("_") && comment.contains(other.name());
  }

  private Stream<ExampleEntry> others() {
    return Optional.ofNullable(example).stream()
        .flatMap(each -> each.entries().values().stream())
        .filter(each -> !each.name().equals(name));
  }

  /** Whether another value of the example repeats its sample, as a URL does a password. */
  public boolean isSampleRepeated() {
    String sample = entry().map(ExampleEntry::sample).orElse("");
    return !sample.isEmpty()
        && others().anyMatch(each -> each.sample().contains(":" + sample + "@"));
  }

  /** What the example and the schema say of it. */
  public List<String> description() {
    List<String> comment = entry().map(ExampleEntry::description).orElse(List.of());
    return comment.isEmpty() && rule != null ? rule.description().lines().toList() : comment;
  }

  /** Whether its value is to be hidden. An address of a database often has a password in it. */
  public boolean isSecret() {
    return Mask.hasSecretName(name)
        || (rule != null && rule.secret())
        || placeholder().filter(text -> text.matches("(?s).*://.*@.*")).isPresent()
        || name.matches(
            ".*(DATABASE|DB|POSTGRES|MYSQL|MONGO|REDIS|WEBHOOK|CONNECTION).*(UR[LI]|STRING)");
  }

  /** How a value breaks its rule, in words that never quote it. */
  public List<String> violations(String value) {
    return rule == null ? List.of() : rule.violations(value);
  }

  /** Completes a sentence that starts with its name. */
  public String state() {
    return current == null
        ? "is not set"
        : ExampleEntry.textOf(current).isEmpty() ? "is still blank" : "is still a placeholder";
  }
}
