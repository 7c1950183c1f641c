package dev.setenv.secret.store;

import dev.setenv.text.Lines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.exception.ApiCallTimeoutException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;

/**
 * Calls to an AWS service with the SDK's standard credentials, and their faults in words.
 *
 * @param <B> what builds the client
 * @param <C> the service's client
 */
final class AwsSession<B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> {
  private static final String SIGN_IN =
      "Run 'aws login' or 'aws sso login', or check AWS_PROFILE and the keys in the environment.";

  /** Writes are held to a few a second, so a long push is throttled as a matter of course. */
  private static final int ATTEMPTS = 5;

  private final Map<String, String> environment;
  private final TimeLimit limit;
  private final String service;
  private final Supplier<B> builders;
  private final Map<String, C> byRegion = new HashMap<>();

  AwsSession(CloudStores store, Supplier<B> builders, Map<String, String> environment) {
    this.environment = environment;
    this.builders = builders;
    service = store.title;
    limit = TimeLimit.of(environment);
  }

  /** The region of an ARN or of the option; empty for that of the settings. */
  static String region(Address address, String... options) {
    List<String> arn = Lines.fields(address.path(), ':');
    String region =
        address
            .options(options)
            .getOrDefault("region", isArn(address) && arn.size() > 3 ? arn.get(3) : "");
    if (!region.matches("[a-z0-9-]*")) {
      throw new StoreFault("'" + region + "' is not the name of a region");
    }
    return region;
  }

  static boolean isArn(Address address) {
    return address.path().startsWith("arn:aws");
  }

  /** Makes a call in a region, or with an empty one in that which the settings give. */
  <T> T call(String region, Function<C, T> call) {
    try {
      return call.apply(client(region));
    } catch (AwsServiceException e) {
      throw refusal(e).causedBy(e);
    } catch (ApiCallTimeoutException e) {
      throw limit.exceededBy(service).causedBy(e);
    } catch (SdkException | IllegalStateException | IllegalArgumentException e) {
      throw setback(Objects.toString(e.getMessage(), "")).causedBy(e);
    }
  }

  private synchronized C client(String region) {
    return byRegion.computeIfAbsent(region, this::connect);
  }

  private C connect(String region) {
    AwsProfile profile = new AwsProfile(environment);
    B builder = builders.get().httpClientBuilder(new AwsConnections(environment));
    if (profile.signs()) {
      profile.requireExists();
      if (profile.needsCode()) {
        builder.credentialsProvider(StaticCredentialsProvider.create(profile.sessionOfProgram()));
      }
    }
    builder.overrideConfiguration(settings -> {
      settings.apiCallTimeout(limit.duration());
      if (!environment.containsKey("AWS_MAX_ATTEMPTS")) {
        settings.retryStrategy(
            AwsRetryStrategy.standardRetryStrategy().toBuilder().maxAttempts(ATTEMPTS).build());
      }
    });
    return (region.isEmpty() ? builder : builder.region(Region.of(region))).build();
  }

  private StoreFault refusal(AwsServiceException e) {
    String code = Objects.toString(e.awsErrorDetails().errorCode(), "status " + e.statusCode());
    String said = Objects.toString(e.awsErrorDetails().errorMessage(), "");
    if (e.isThrottlingException() || code.equals("TooManyUpdates")) {
      return StoreFault.throttled(service, said);
    } else if (code.startsWith("ExpiredToken")) {
      return new StoreFault("the AWS credentials have expired", SIGN_IN);
    } else if (code.startsWith("AccessDenied")) {
      return StoreFault.denied(service, said, "Check the IAM policy, and that of the KMS key.");
    } else if (code.matches(
        "Unrecognized.*|InvalidSignature.*|InvalidClientToken.*|Unauthorized.*")) {
      return new StoreFault(
          "AWS does not accept the credentials" + StoreFault.quote(said), SIGN_IN);
    }
    return new StoreFault(
        service + " answered " + code.replace("Exception", " error") + StoreFault.quote(said));
  }

  /** The SDK lists every place that it tried; that of the profile is the one that tells most. */
  private StoreFault setback(String said) {
    if (said.startsWith("Unable to load region")) {
      new AwsProfile(environment).requireExists();
      return new StoreFault(
          "no AWS region is set", "Set AWS_REGION, or end the address in ?region=NAME.");
    } else if (said.startsWith("Unable to load credentials")) {
      Matcher why =
          Pattern.compile("(?s).*\\)\\): (.*?), ContainerCredentialsProvider\\(\\): ")
              .matcher(said);
      String profile = environment.getOrDefault("AWS_PROFILE", "default");
      boolean tells = why.lookingAt() && !why.group(1).startsWith("Profile file contained no");
      return new StoreFault(
          "there are no AWS credentials for the AWS profile '"
              + profile
              + "'"
              + StoreFault.quote(tells ? why.group(1) : ""),
          SIGN_IN);
    } else if (said.contains("PKIX")) {
      return new StoreFault(
          "the certificate of " + service + " is not trusted",
          "Set AWS_CA_BUNDLE to the PEM file of its certificate authority.");
    }
    return new StoreFault("cannot reach " + service + StoreFault.quote(said));
  }
}
