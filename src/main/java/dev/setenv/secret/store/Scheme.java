package dev.setenv.secret.store;

import dev.setenv.text.Lines;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A kind of store.
 *
 * @param settings matches the variables that say where the store is and who is asking
 * @param isValue whether an address with no key can be that of one value
 */
record Scheme(
    String settings, Function<Map<String, String>, Store> opener, Predicate<Address> isValue) {
  private static final String VAULT_SETTINGS =
      "(VAULT|BAO|OPENBAO)_((AGENT_)?ADDR|TOKEN|NAMESPACE|CONFIG_PATH|CA.*)";
  private static final String OP_SETTINGS =
      "OP_(ACCOUNT|SERVICE_ACCOUNT_TOKEN|SESSION.*|CONNECT_.*)";
  private static final String AWS_SETTINGS =
      "AWS_((DEFAULT_)?(PROFILE|REGION)|ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN"
          + "|ENDPOINT_URL(_SSM|_SECRETS_MANAGER)?|CA_BUNDLE|CONFIG_FILE|SHARED_CREDENTIALS_FILE)";
  private static final String GOOGLE_SETTINGS = "GOOGLE_APPLICATION_CREDENTIALS|CLOUDSDK_.*";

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
    return variable.matches(settings);
  }
}
