package dev.setenv.secret.store;

import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/**
 * Connections that trust the user's bundle of authorities. The SDK makes clients of its own for
 * STS, SSO and sign-in, and naming this class in a system property is the one way to reach those.
 */
public final class AwsConnections implements SdkHttpService {
  public AwsConnections() {}

  @Override
  public UrlConnectionHttpClient.Builder createHttpClientBuilder() {
    return of(new AwsProfile(StoreProcess.environment()));
  }

  static UrlConnectionHttpClient.Builder of(AwsProfile profile) {
    UrlConnectionHttpClient.Builder http = UrlConnectionHttpClient.builder();
    profile.authorities().ifPresent(trusted -> http.tlsTrustManagersProvider(trusted::trust));
    return http;
  }
}
