package dev.setenv.export;

import dev.setenv.text.Utf8;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The manifest of a Secret. */
public final class KubernetesFormat implements Format {
  private static final int LONGEST_NAME = 253;
  private static final String LABEL = "[a-z0-9]([-a-z0-9]*[a-z0-9])?";

  private final boolean base64;

  /**
   * With base64 it writes {@code data}. The server folds {@code stringData} into that, so {@code
   * kubectl apply} does not see a key of {@code stringData} go, and never removes it.
   */
  public KubernetesFormat(boolean base64) {
    this.base64 = base64;
  }

  /** Whether Kubernetes takes this as a Secret's name. */
  public static boolean isName(String name) {
    return name.length() <= LONGEST_NAME && name.matches(LABEL + "(\\." + LABEL + ")*");
  }

  @Override
  public String write(Export export) {
    String name = isName(export.name()) ? export.name() : nearestName(export.name());
    Map<String, String> values = new LinkedHashMap<>(export.values());
    if (base64) {
      values.replaceAll((key, value) -> Base64.getEncoder().encodeToString(Utf8.encode(value)));
    }
    return Yaml.write(
        Json.object(
            "apiVersion",
            "v1",
            "kind",
            "Secret",
            "metadata",
            Map.of("name", name),
            "type",
            "Opaque",
            base64 ? "data" : "stringData",
            values));
  }

  @Override
  public boolean holdsBytes() {
    return base64;
  }

  private static String nearestName(String profile) {
    String name =
        profile.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    return isName(name) ? name : "env";
  }

  @Override
  public Optional<String> refusal(String name, String value, Export export) {
    return name.length() > LONGEST_NAME
        ? Optional.of("is a name of more than 253 characters")
        : Optional.empty();
  }
}
