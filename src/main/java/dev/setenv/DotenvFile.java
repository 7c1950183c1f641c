package dev.setenv;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Checkout;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Resolver;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One plain dotenv file, with a schema that is given in code. It needs no project and no approval,
 * and reads no other file.
 *
 * <pre>{@code
 * Profile env =
 *     DotenvFile.at(Path.of(".env"))
 *         .withSchema(VariableRule.integer("PORT").min(1).orElse("8080"))
 *         .load();
 * }</pre>
 *
 * <p>An instance is immutable and safe to share between threads.
 */
public final class DotenvFile {
  private final Path file;
  private final Map<String, String> environment;
  private final List<VariableRule> rules;

  private DotenvFile(Path file, Map<String, String> environment, List<VariableRule> rules) {
    this.file = file;
    this.environment = environment;
    this.rules = rules;
  }

  /**
   * Names the file, over this process's environment and with no rules.
   *
   * @param file of any name
   * @return an instance that reads it at each {@link #load}
   */
  public static DotenvFile at(Path file) {
    return new DotenvFile(file.toAbsolutePath(), System.getenv(), List.of());
  }

  /**
   * Uses another environment, for references and for required names.
   *
   * @param variables the whole environment, which is copied
   * @return an instance that differs from this one in its environment
   */
  public DotenvFile withEnvironment(Map<String, String> variables) {
    return new DotenvFile(file, Map.copyOf(variables), rules);
  }

  /**
   * Gives the rules that the file is held to.
   *
   * @param schema at most one rule for each name
   * @return an instance that has these rules in place of this one's
   */
  public DotenvFile withSchema(VariableRule... schema) {
    return new DotenvFile(file, environment, List.of(schema));
  }

  /**
   * Reads the file, fills in defaults and holds the result to the schema.
   *
   * @return a profile with the file's name, which also has the required variables that the file
   *     leaves to the environment
   * @throws SetenvException if the file is missing or broken, a rule contradicts itself, or values
   *     break their rules, all of which it then lists
   */
  public Profile load() {
    return SetenvException.translating(() -> {
      Schema schema = schema();
      Layer layer = Dotenv.parse(TextFile.decode(file, Disk.read(file), null)).layer();
      Choice name = new Choice(List.of(String.valueOf(file.getFileName())));
      Plan plan = schema.fillIn(new Plan(name, List.of(layer), ProfileOptions.NONE, false));
      Resolved resolved =
          new Resolver(environment, schema.secretNames(), Checkout.NONE).resolve(plan);
      schema.enforce(resolved, environment);
      return Profile.of(resolved, schema.supplied(resolved, environment), List.of());
    });
  }

  private Schema schema() {
    Map<String, Rule> byName = new LinkedHashMap<>();
    for (VariableRule each : rules) {
      Rule rule = each.checked();
      if (byName.put(rule.name(), rule) != null) {
        throw Failure.at(rule.location(), rule.name() + " has two rules");
      }
    }
    return new Schema(byName);
  }
}
