package dev.setenv.secret.store;

import dev.setenv.shell.Change;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClientBuilder;
import software.amazon.awssdk.services.secretsmanager.model.GetSecretValueRequest;
import software.amazon.awssdk.services.secretsmanager.model.GetSecretValueResponse;
import software.amazon.awssdk.services.secretsmanager.model.ResourceNotFoundException;

/** AWS Secrets Manager. The entries of a secret are the members of the JSON object that it is. */
final class AwsSecrets implements Store {
  private static final String[] OPTIONS = {"region", "stage", "kms"};
  private static final int LARGEST_SECRET = 64 << 10;

  private final AwsSession<SecretsManagerClientBuilder, SecretsManagerClient> session;

  AwsSecrets(Map<String, String> environment) {
    session = new AwsSession<>(CloudStores.AWS_SECRETS, SecretsManagerClient::builder, environment);
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    Map<Address, List<Address>> bySecret = new LinkedHashMap<>();
    addresses.forEach(address ->
        bySecret.computeIfAbsent(address.withKey(""), key -> new ArrayList<>()).add(address));
    Parallel.each(
        bySecret.values(),
        group ->
            StoreFault.about(
                group.get(0),
                () -> {
                  String text = read(group.get(0)).orElse(null);
                  for (Address address : group) {
                    if (text == null) {
                      absent.accept(
                          address,
                          new StoreFault(
                              "there is no secret " + address.path(),
                              "Check the name, the region and the account."));
                    } else if (address.key().isEmpty()) {
                      found.accept(address, text);
                    } else {
                      StoreFault.about(
                          address,
                          () ->
                              address.pickFrom(
                                  object(text, "Leave out #" + address.key() + "."),
                                  found,
                                  absent));
                    }
                  }
                }));
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    read(address)
        .map(Tree::parse)
        .orElse(Tree.MISSING)
        .members()
        .forEach((key, value) -> found.accept(new Entry(key, new Tree(value).text())));
  }

  @Override
  public void check(Address address, Change change) {
    changed(address, change);
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    String text = changed(address, change);
    String name = address.path();
    String kms = address.options(OPTIONS).get("kms");
    session.call(
        AwsSession.region(address, OPTIONS),
        client -> {
          try {
            return client.putSecretValue(request -> request.secretId(name).secretString(text));
          } catch (ResourceNotFoundException e) {
            return client.createSecret(
                request -> request.name(name).secretString(text).kmsKeyId(kms));
          }
        });
    change.names().forEach(done);
  }

  /** Starts from the secret as it is now, so that others' changes to other keys stay. */
  private String changed(Address address, Change change) {
    if (address.options(OPTIONS).containsKey("stage")) {
      throw new StoreFault("a push writes the current version", "Leave out ?stage.");
    }
    Optional<String> old = read(address);
    if (old.isEmpty() && !address.path().matches("[A-Za-z0-9/_+=.@-]{1,512}")) {
      throw new StoreFault(
          "there is no such secret, and the name of a new one is letters, digits and /_+=.@-");
    }
    Tree members =
        old.map(text -> object(text, "A push would replace it. Use another name."))
            .orElse(Tree.MISSING);
    String text = new Tree(change.over(members)).text();
    if (Utf8.length(text) > LARGEST_SECRET) {
      throw new StoreFault(
          "the secret would be over 64 KiB", "Choose fewer with --include or --exclude.");
    }
    return text;
  }

  private Optional<String> read(Address address) {
    address.segments(1, Integer.MAX_VALUE, "aws-sm://NAME#KEY");
    GetSecretValueRequest request =
        GetSecretValueRequest.builder()
            .secretId(address.path())
            .versionStage(address.options(OPTIONS).get("stage"))
            .build();
    return session.call(
        AwsSession.region(address, OPTIONS),
        client -> {
          try {
            GetSecretValueResponse secret = client.getSecretValue(request);
            if (secret.secretString() == null && secret.secretBinary() == null) {
              throw new StoreFault("the answer has no value", "Check the endpoint.");
            }
            return Optional.of(
                secret.secretString() == null
                    ? Utf8.decode(secret.secretBinary().asByteArray())
                    : secret.secretString());
          } catch (ResourceNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  private static Tree object(String text, String advice) {
    Tree object = Tree.parse(text);
    if (!object.isObject()) {
      throw new StoreFault("the secret is one value, not a JSON object with keys", advice);
    }
    return object;
  }
}
