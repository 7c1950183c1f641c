package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.export.Json;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AwsSecretsTest extends AwsTestBase {
  private final String secret = "aws-sm://" + name + "/db";

  private Tree stored(String id) {
    return Tree.parse(moto.secrets("GetSecretValue", Map.of("SecretId", name + id)));
  }

  @Test
  void givesAWholeSecretOrItsKeysInOneCallAndTellsWhatDoesNotExist() {
    String json = Json.write(Json.object("password", AWKWARD, "port", 5432));
    moto.createSecret(name + "/db", json);
    moto.secrets("CreateSecret", Map.of("Name", name + "/bytes", "SecretBinary", "aGk="));
    assertThat(
            fetchOrNone(
                secret + "#password",
                secret + "#port",
                secret,
                secret + "#user",
                secret + "s",
                "aws-sm://" + name + "/bytes"))
        .containsExactly(AWKWARD, "5432", json, "none", "none", "hi");
    assertThat(relay.requests).hasSize(3);
    box.environment.put("AWS_DEFAULT_REGION", "us-east-2");
    assertThat(entries("aws-sm://" + stored("/db").at("ARN").text()))
        .contains(Map.of("password", AWKWARD, "port", "5432"));
  }

  @Test
  void aPushMakesTheSecretOrKeepsItsOtherKeysAndNothingShowsTheValue() {
    moto.createSecret(
        name + "/db", Json.write(Json.object("KEY", PLANTED, "port", 5432, "OLD", "x")));
    box.environment.put("DB", secret);
    profile(from("KEY", secret + "#KEY") + "B = 'b'");
    Result result =
        keepingHidden(
            """
            setenv secret pull $DB copy --include KEY --debug --verbose
            setenv secret push $DB-new copy --yes --debug --verbose
            setenv secret push $DB dev --yes --prune --exclude port
            """);
    assertThat(result.out()).contains("Pulled", ": 1 new\n", "1 new, 1 deleted, 1 unchanged");
    assertThat(stored("/db").at("SecretString").text())
        .isEqualTo("{\"KEY\":\"" + PLANTED + "\",\"port\":5432,\"B\":\"b\"}");
    assertThat(stored("/db-new").at("SecretString").text())
        .isEqualTo("{\"KEY\":\"" + PLANTED + "\"}");
  }

  @Test
  void aSecretThatIsOneValueIsNeitherReplacedNorTakenForOneWithoutAKey() {
    moto.createSecret(name + "/db", "{\"a\": 1} " + PLANTED);
    profile("A = 'a'");
    assertThat(push(secret, "--dry-run").failed(1))
        .contains(secret, "one value")
        .doesNotContain(PLANTED);
    assertThat(outage(secret + "#b")).contains("KEY1", "not a JSON object").doesNotContain(PLANTED);
  }

  @Test
  void aRefusalLeavesTheShellAsItWas() {
    relay.fault = request -> error("AccessDeniedException", "no");
    box.config("[profiles.a]\nA = 'a'\n[profiles.b]\nA = 'b'\n" + from("KEY", secret));
    Result result = box.wrapped(Shell.BASH, "setenv a; setenv b; echo $? $A $KEY");
    assertThat(result.out()).isEqualTo("1 a\n");
    assertThat(result.err())
        .contains(
            "config.toml:5: cannot fetch KEY from "
                + secret
                + ": AWS Secrets Manager denied access");
  }
}
