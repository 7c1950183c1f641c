package dev.setenv.schema;

import dev.setenv.profile.Mask;
import dev.setenv.profile.Part;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks that what is declared public gives no secret away. */
public final class Exposure {
  private Exposure() {}

  /** The public variables that are secrets or are made from one. */
  public static List<Schema.Problem> leaks(Schema schema, Resolved profile) {
    List<Schema.Problem> leaks = new ArrayList<>();
    for (Rule rule : schema.publicRules()) {
      Variable variable = profile.variables().get(rule.name());
      if (rule.secret()) {
        leaks.add(new Schema.Problem(rule.name(), rule.location(), "is both public and secret"));
      } else if (variable != null && variable.isSet() && variable.secret()) {
        String how = variable.definition().isConfidential() ? "is" : "derives from";
        String message = "is public, but " + how + " a secret";
        leaks.add(new Schema.Problem(rule.name(), variable.location(), message));
      }
    }
    return leaks;
  }

  /** The public variables that look secret, or are made from a private one which does. */
  public static List<Schema.Problem> doubts(Schema schema, Resolved profile) {
    List<Schema.Problem> doubts = new ArrayList<>();
    for (Rule rule : schema.publicRules()) {
      Variable variable = profile.variables().get(rule.name());
      if (variable == null || variable.secret() || !variable.sensitive()) {
        continue;
      }
      int earlier = doubts.size();
      if (variable.definition().value() instanceof Value.Template template) {
        for (String name : references(template.parts())) {
          boolean looksSecret =
              profile.variable(name).map(Variable::sensitive).orElse(Mask.hasSecretName(name));
          if (looksSecret && !schema.isPublic(name)) {
            String message = "is public, but derives from " + name + ", which looks secret";
            doubts.add(new Schema.Problem(variable.name(), variable.location(), message));
          }
        }
      }
      if (doubts.size() == earlier && Mask.looksSecret(variable.name(), variable.value())) {
        String what = Mask.hasSecretShape(variable.value()) ? "value" : "name";
        String message = "is public, but its " + what + " looks secret";
        doubts.add(new Schema.Problem(variable.name(), variable.location(), message));
      }
    }
    return doubts;
  }

  private static Set<String> references(List<Part> parts) {
    Set<String> names = new LinkedHashSet<>();
    for (Part part : parts) {
      if (part instanceof Part.Reference reference) {
        names.add(reference.name());
        names.addAll(references(reference.argument()));
      }
    }
    return names;
  }
}
