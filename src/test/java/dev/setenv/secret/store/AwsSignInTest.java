package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.export.Json;
import dev.setenv.io.Sha256;
import dev.setenv.testing.Shell;
import dev.setenv.testing.TestCertificate;
import dev.setenv.testing.Tools;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** setenv signs as the aws program would. */
class AwsSignInTest extends AwsTestBase {
  private static final String ROLE = "arn:aws:iam::123456789012:role/reader";
  private static final String PROFILES =
      """
      [profile base]
      aws_access_key_id = base-key
      aws_secret_access_key = s
      region = eu-west-1
      [profile role]
      source_profile = base
      role_arn = arn:aws:iam::123456789012:role/reader
      region = eu-west-1
      """;

  @BeforeEach
  void signOut() {
    box.environment
        .keySet()
        .removeAll(Set.of("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_DEFAULT_REGION"));
    box.write("~/.aws/config", PROFILES);
    put("A", "a");
  }

  /** Gives the file of the authority that is needed from now on. */
  private Path overTls() {
    TestCertificate certificate = TestCertificate.makeIn(box);
    relay.close();
    relay = new Relay(moto.url, certificate);
    box.environment.put("AWS_ENDPOINT_URL", "https://127.0.0.1:" + relay.server.httpsPort());
    return certificate.pem();
  }

  private String signature() {
    return relay.headers.get(relay.headers.size() - 1).get("Authorization");
  }

  @Test
  void theProfileThatIsLeftHasNoSayAndSingleSignOnWorks() {
    put("KEY", "value");
    box.write("~/ca.pem", box.read(overTls()));
    box.write(
        "~/.aws/config",
        """
        [profile work]
        region = eu-west-1
        sso_start_url = start
        sso_region = eu-west-1
        sso_account_id = 1
        sso_role_name = reader
        ca_bundle = ~/ca.pem
        """);
    // moto has no SSO portal.
    Object role =
        Map.of(
            "accessKeyId",
            "sso-key",
            "secretAccessKey",
            "s",
            "sessionToken",
            "t",
            "expiration",
            4_000_000_000_000L);
    relay.fault =
        request ->
            request.getUrl().startsWith("/federation/")
                ? StandIn.json(200, "roleCredentials", role)
                : null;
    String hash = box.run("sh", "-c", "printf start | sha1sum").out().substring(0, 40);
    box.write(
        "~/.aws/sso/cache/" + hash + ".json",
        Json.write(Map.of("accessToken", "t", "expiresAt", "2096-01-01T00:00:00Z")));
    box.config(
        """
        [profiles.old]
        AWS_ACCESS_KEY_ID = "stale"
        AWS_SECRET_ACCESS_KEY = "stale"
        AWS_REGION = "us-east-2"
        AWS_ENDPOINT_URL = "no address"
        [profiles.dev]
        AWS_PROFILE = "work"
        JAVA_TOOL_OPTIONS = "-XX:+UseZGC"
        """
            + from("KEY", shop + "/KEY"));
    assertThat(box.wrapped(Shell.BASH, "setenv old && setenv dev && echo $KEY").ok().out())
        .isEqualTo("value\n");
    assertThat(signature()).containsPattern("sso-key/\\d+/eu-west-1/ssm");
  }

  @Test
  void theDefaultProfileVariableChoosesARoleAndTheBundleReachesSts() {
    box.environment.put("AWS_CA_BUNDLE", overTls().toString());
    box.environment.put("AWS_DEFAULT_PROFILE", "role");
    assertThat(fetch(shop + "/A")).containsExactly("a");
    assertThat(relay.headers.get(0).get("Authorization")).containsPattern("base-key/.*/sts/");
    assertThat(signature()).contains("Credential=ASIA");
    box.environment.put("AWS_PROFILE", "base");
    assertThat(fetch(shop + "/A")).containsExactly("a");
    assertThat(signature()).contains("base-key/");
  }

  @Test
  void httpsAndItsSignInGoThroughHttpsProxyWhichAloneGetsItsPassword() throws Exception {
    box.environment.put("SSL_CERT_FILE", overTls().toString());
    box.environment.put("AWS_ENDPOINT_URL", "https://" + TestCertificate.PROXIED_HOST);
    box.environment.put("AWS_PROFILE", "role");
    relay.fault =
        request -> request.containsHeader("Proxy-Authorization") ? error("Leak", "password") : null;
    try (Tunnel secure = new Tunnel(relay.server.httpsPort(), "me:p@ss+word");
        Tunnel plain = new Tunnel(relay.server.httpsPort(), "")) {
      box.environment.put("HTTPS_PROXY", "http://me:p%40ss+word@" + secure.address());
      box.environment.put("HTTP_PROXY", "http://" + plain.address());

      assertThat(fetch(shop + "/A")).containsExactly("a");

      assertThat(relay.headers.get(0).get("Authorization")).contains("/sts/");
      assertThat(secure.targets).containsOnly(TestCertificate.PROXIED_HOST + ":443");
      assertThat(plain.targets).isEmpty();
    }
  }

  @Test
  void anUntrustedCertificateAndAProxyThatIsNoAddressAreNamed() {
    overTls();
    box.environment.put("AWS_PROFILE", "base");
    box.environment.put("AWS_MAX_ATTEMPTS", "1");
    assertThat(outage(shop + "/A")).contains("is not trusted", "AWS_CA_BUNDLE");
    box.environment.put("AWS_ENDPOINT_URL", "https://" + TestCertificate.PROXIED_HOST);
    box.environment.put("HTTPS_PROXY", "ftp://me:hunter2@127.0.0.1");
    assertThat(outage(shop + "/A"))
        .contains("HTTPS_PROXY must have the form")
        .doesNotContain("hunter2");
  }

  @Test
  void aProfileOfAwsLoginWorks() {
    String session = "arn:aws:iam::123456789012:user/test";
    box.write("~/.aws/config", "[default]\nregion = eu-west-1\nlogin_session = " + session + "\n");
    Object keys =
        Map.of(
            "accessKeyId",
            "login-key",
            "secretAccessKey",
            "s",
            "sessionToken",
            "t",
            "accountId",
            "123456789012",
            "expiresAt",
            "2096-01-01T00:00:00Z");
    box.write(
        "~/.aws/login/cache/" + Sha256.of(Utf8.encode(session)) + ".json",
        Json.write(
            Map.of("accessToken", keys, "clientId", "c", "refreshToken", "r", "dpopKey", "k")));
    assertThat(fetch(shop + "/A")).containsExactly("a");
    assertThat(signature()).contains("login-key/");
  }

  @Test
  void aRoleThatNeedsACodeUsesTheSessionThatTheAwsProgramKeeps() {
    box.write("~/.aws/config", PROFILES + "mfa_serial = device-of-the-test\n");
    String asked = "{\"RoleArn\": \"" + ROLE + "\", \"SerialNumber\": \"device-of-the-test\"}";
    String hash = box.run(List.of("sha1sum"), asked).out().substring(0, 40);
    Object keys =
        Map.of(
            "AccessKeyId",
            "mfa-key",
            "SecretAccessKey",
            "s",
            "SessionToken",
            "t",
            "Expiration",
            "2096-01-01T00:00:00Z");
    box.write("~/.aws/cli/cache/" + hash + ".json", Json.write(Map.of("Credentials", keys)));
    String path = Tools.program("aws", "aws").getParent() + ":/usr/bin:/bin";
    box.environment.putAll(Map.of("AWS_PROFILE", "role", "PATH", path));
    assertThat(fetch(shop + "/A")).containsExactly("a");
    assertThat(signature()).contains("mfa-key/");

    box.environment.put("PATH", box.program("~/bin/aws", "exit 253").getParent().toString());
    assertThat(outage(shop + "/A"))
        .contains("KEY1", "needs an MFA code", "get-caller-identity --profile role");
  }

  @Test
  void whatIsMissingIsNamed() {
    assertThat(outage(shop + "/A")).contains("KEY1", "no AWS region");
    assertThat(outage(shop + "/A?region=eu-west-1"))
        .contains("KEY1", "no AWS credentials for the AWS profile 'default'\n");
    box.environment.put("AWS_PROFILE", "rol");
    assertThat(outage(shop + "/A")).contains("KEY1", "no AWS profile 'rol'", "base, role");
  }
}
