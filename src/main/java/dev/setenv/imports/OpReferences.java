package dev.setenv.imports;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Value;

/** The {@code op://} references of a dotenv file that was written for {@code op run}. */
public final class OpReferences {
  private static final String FORM =
      "op://[^/?#\\p{Cntrl}]+(/[^/?#\\p{Cntrl}]+){2,3}(\\?[^#\\p{Cntrl}]+)?";

  private OpReferences() {}

  public static boolean looksLikeOne(Definition definition) {
    return ImportedValues.textOf(definition.value()).startsWith("op://");
  }

  /** A reference as a {@code from} value, and anything else as it is. */
  public static Definition asFrom(Definition definition) {
    return definition.value() instanceof Value.Literal literal && literal.text().matches(FORM)
        ? Definition.of(
            definition.name(), new Value.FromStore(literal.text()), definition.location(), "")
        : definition;
  }
}
