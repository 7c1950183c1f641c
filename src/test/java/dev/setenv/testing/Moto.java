package dev.setenv.testing;

import dev.setenv.export.Json;
import java.util.Map;
import java.util.UUID;

/** The one {@code moto_server} of a run, which plays AWS. Each test keeps to names of its own. */
public final class Moto {
  public static final String REGION = "eu-west-1";

  private static Moto shared;

  public final String url;

  private final LocalServer server = new LocalServer();

  private Moto() {
    String program = Tools.program("moto", "moto_server").toString();
    url =
        server.start(
            "Running on (http://127.0.0.1:\\d+)\\D", program, "-H", "127.0.0.1", "-p", "0");
  }

  /** Call it from a test or its set-up; the first call starts the server. */
  public static synchronized Moto shared() {
    if (shared == null) {
      shared = new Moto();
    }
    return shared;
  }

  /** A name that no other test has. */
  public static String newName() {
    return "shop-" + UUID.randomUUID().toString().replace("-", "");
  }

  /** The variables that lead setenv here. */
  public Map<String, String> settings() {
    return Map.of(
        "AWS_ENDPOINT_URL", url,
        "AWS_DEFAULT_REGION", REGION,
        "AWS_ACCESS_KEY_ID", "shell-key",
        "AWS_SECRET_ACCESS_KEY", "shell-secret",
        "AWS_MAX_ATTEMPTS", "2");
  }

  public void putParameter(String name, String value, String type) {
    ssm("PutParameter", Map.of("Name", name, "Value", value, "Type", type, "Overwrite", true));
  }

  public void createSecret(String name, String text) {
    secrets("CreateSecret", Map.of("Name", name, "SecretString", text));
  }

  /** A call of Parameter Store's API; gives the answer's JSON. */
  public String ssm(String action, Map<String, ?> request) {
    return call("ssm", "AmazonSSM." + action, request);
  }

  /** A call of Secrets Manager's API; gives the answer's JSON. */
  public String secrets(String action, Map<String, ?> request) {
    return call("secretsmanager", "secretsmanager." + action, request);
  }

  /** moto checks no signature, but takes the service and the region from it. */
  private String call(String service, String target, Map<String, ?> request) {
    String signature =
        "AWS4-HMAC-SHA256 Credential=test/20300101/%s/%s/aws4_request, SignedHeaders=host, Signature=0";
    return server.send(
        "POST",
        url + "/",
        Json.write(request),
        "Authorization",
        signature.formatted(REGION, service),
        "X-Amz-Target",
        target,
        "Content-Type",
        "application/x-amz-json-1.1");
  }
}
