package dev.setenv.secret.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.utils.AttributeMap;

/**
 * Has the SDK use our {@link Connections}. It makes clients of its own for STS, SSO and sign-in,
 * and naming this class in a system property is the one way to reach those.
 */
public final class AwsConnections implements SdkHttpService, SdkHttpClient.Builder<AwsConnections> {
  private final Connections connections;

  public AwsConnections() {
    this(StoreProcess.environment());
  }

  AwsConnections(Map<String, String> environment) {
    Certificates trusted =
        new AwsProfile(environment).authorities().orElse(Certificates.usual(environment));
    connections = new Connections(environment, new Proxies(environment), trusted);
  }

  @Override
  public AwsConnections createHttpClientBuilder() {
    return this;
  }

  @Override
  public SdkHttpClient buildWithDefaults(AttributeMap defaults) {
    return UrlConnectionHttpClient.create(uri -> {
      try {
        return connections.open(uri.toURL());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    });
  }
}
