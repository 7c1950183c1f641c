package dev.setenv.secret.store;

import dev.setenv.text.Lines;
import dev.setenv.text.Wildcard;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A kind of store.
 *
 * @param settings wildcards, with spaces between, for the variables that say where the store is and
 *     who is asking
 * @param isValue whether an address with no key can be that of one value
 */
record Scheme(
    String settings, Function<Map<String, String>, Store> opener, Predicate<Address> isValue) {
  /** One scheme for each kind of settings. */
  static final List<String> WITH_SETTINGS = List.of("vault", "op", "aws-ssm", "gcp");

  // What a wildcard covers is also named where it is common: a shell can watch only whole names.
  private static final String VAULT_WORDS =
      "X_ADDR X_AGENT_ADDR X_TOKEN X_NAMESPACE X_CONFIG_PATH X_PROXY_ADDR X_HTTP_PROXY X_CA* ";
  private static final String VAULT_SETTINGS =
      VAULT_WORDS.replace("X_", "VAULT_")
          + VAULT_WORDS.replace("X_", "BAO_")
          + VAULT_WORDS.replace("X_", "OPENBAO_");
  private static final String OP_SETTINGS =
      "OP_ACCOUNT OP_SERVICE_ACCOUNT_TOKEN OP_SESSION* OP_CONNECT_HOST OP_CONNECT_*";
  private static final String AWS_SETTINGS =
      "AWS_PROFILE AWS_DEFAULT_PROFILE AWS_REGION AWS_DEFAULT_REGION AWS_ACCESS_KEY_ID"
          + " AWS_SECRET_ACCESS_KEY AWS_SESSION_TOKEN AWS_ENDPOINT_URL AWS_ENDPOINT_URL_SSM"
          + " AWS_ENDPOINT_URL_SECRETS_MANAGER AWS_CA_BUNDLE AWS_CONFIG_FILE"
          + " AWS_SHARED_CREDENTIALS_FILE";
  private static final String GOOGLE_SETTINGS =
      "GOOGLE_APPLICATION_CREDENTIALS CLOUDSDK_CONFIG CLOUDSDK_ACTIVE_CONFIG_NAME"
          + " CLOUDSDK_CORE_PROJECT CLOUDSDK_CORE_ACCOUNT CLOUDSDK_*";

  static Scheme named(String name) {
    return switch (name) {
      case "vault" -> new Scheme(VAULT_SETTINGS, Vault::new, address -> false);
      case "op" -> new Scheme(OP_SETTINGS, OnePassword::new, address -> false);
      case "aws-ssm" -> new Scheme(AWS_SETTINGS, CloudStores.AWS_PARAMETERS::open, address -> true);
      case "aws-sm" -> new Scheme(AWS_SETTINGS, CloudStores.AWS_SECRETS::open, address -> true);
      case "gcp" ->
          new Scheme(
              GOOGLE_SETTINGS,
              CloudStores.GOOGLE::open,
              address -> Lines.words(address.path(), '/').size() > 1);
      default ->
          new Scheme("", environment -> PluginStore.onPath(name, environment), address -> true);
    };
  }

  Store open(Map<String, String> environment) {
    return opener.apply(environment);
  }

  boolean isSetting(String variable) {
    return Lines.words(settings, ' ').stream().anyMatch(each -> Wildcard.matches(each, variable));
  }
}
