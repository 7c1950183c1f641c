package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Moto;
import dev.setenv.testing.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParameterStoreTest extends AwsTestBase {
  /** One member of each parameter under the test's prefix, by the parameter's last name. */
  private Map<String, String> stored(String action, String member) {
    Object filter = Map.of("Key", "Path", "Option", "OneLevel", "Values", List.of("/" + name));
    Map<String, ?> request =
        action.equals("DescribeParameters")
            ? Map.of("ParameterFilters", List.of(filter))
            : Map.of("Path", "/" + name, "WithDecryption", true);
    return Tree.parse(moto.ssm(action, request)).at("Parameters").items().stream()
        .collect(
            Collectors.toMap(
                each -> each.at("Name").text().replaceAll(".*/", ""),
                each -> each.at(member).text()));
  }

  private Map<String, String> values() {
    return stored("GetParametersByPath", "Value");
  }

  @Test
  void aPullReadsEveryPageAndNamesWhatIsNested() {
    IntStream.range(0, 23).forEach(i -> put("V" + i, i + AWKWARD));
    put("deeper/X", "x");
    profile("");
    assertThat(box.setenv("secret", "pull", shop, "copy").ok().out())
        .contains("23 new")
        .containsPattern("deeper/X +left out: it is nested");
    assertThat(delivered("copy")).containsEntry("V9", 9 + AWKWARD);
    assertThat(entries(shop + "/deeper")).contains(Map.of("X", "x"));
  }

  @Test
  void aPushKeepsEachParametersTypeAndKeyAndPutsNoSecretInAPlainOne() {
    moto.putParameter("/" + name + "/HOST", "old", "String");
    moto.putParameter("/" + name + "/ZONES", "a,b", "StringList");
    moto.ssm(
        "PutParameter",
        Map.of("Name", "/" + name + "/A", "Value", "old", "Type", "SecureString", "KeyId", "ours"));
    profile("A = 'new'\nB = 'b'\nHOST = 'h'\nZONES = 'c,d'");
    push(shop).ok();
    Map<String, String> pushed = Map.of("A", "new", "B", "b", "HOST", "h", "ZONES", "c,d");
    assertThat(values()).isEqualTo(pushed);
    assertThat(stored("DescribeParameters", "Type"))
        .isEqualTo(
            Map.of(
                "A", "SecureString", "B", "SecureString", "HOST", "String", "ZONES", "StringList"));
    assertThat(stored("DescribeParameters", "KeyId")).containsEntry("A", "ours");

    profile("A = 'newer'\nHOST = { command = 'echo hunter2' }");
    assertThat(push(shop).failed(1))
        .contains("HOST at", "not a SecureString", "Written: nothing")
        .doesNotContain("hunter2");
    assertThat(values()).isEqualTo(pushed);
  }

  @Test
  void fetchesTenNamesInACallAndTellsWhatDoesNotExist() {
    String[] uris = IntStream.range(0, 25).mapToObj(i -> shop + "#V" + i).toArray(String[]::new);
    IntStream.range(0, 24).forEach(i -> put("V" + i, "v" + i));
    uris[3] = "aws-ssm:///" + name + "/V3";
    assertThat(fetchOrNone(uris))
        .isEqualTo(IntStream.range(0, 25).mapToObj(i -> i < 24 ? "v" + i : "none").toList());
    assertThat(relay.requests).hasSize(3);
  }

  @Test
  void anArnNamesAParameterAndItsRegion() {
    put("A", "a");
    box.environment.put("AWS_DEFAULT_REGION", "us-east-2");
    String arn = "aws-ssm://arn:aws:ssm:" + Moto.REGION + ":123456789012:parameter/" + name;
    assertThat(fetchOrNone(arn + "/A", arn + "#B")).containsExactly("a", "none");
  }

  @Test
  void eachFaultNamesTheVariableAndTheCause() {
    put("A", "a");
    assertThat(refusal(shop + "/A", shop + "/B")).contains("KEY2", "no parameter /" + name + "/B");
    Map.of(
            "ExpiredTokenException",
            "have expired",
            "AccessDeniedException",
            "denied access",
            "ThrottlingException",
            "throttling")
        .forEach((type, words) -> {
          relay.fault = request -> error(type, "no");
          assertThat(outage(shop + "/A")).contains("KEY1", words);
        });
    box.environment.put("SETENV_STORE_TIMEOUT", "3");
    relay.fault = request -> StandIn.silence();
    assertThat(outage(shop + "/A")).contains("KEY1", "did not answer within 3 seconds");
  }

  @Test
  void aPushThatFailsHalfWaySaysWhatWasWrittenAndCanBeRunAgain() {
    put("OLD", "x");
    profile("A = 'a'\nB = 'value-of-b'\nC = 'c'");
    relay.fault =
        request ->
            StandIn.body(request).at("Name").text().endsWith("/B")
                ? error("ValidationException", "'value-of-b' is refused")
                : null;
    assertThat(push(shop, "--prune").failed(1))
        .contains("Cannot write to B at", "Written: A\n", "not confirmed: B, C, OLD")
        .doesNotContain("value-of-b");
    relay.fault = request -> null;
    assertThat(push(shop, "--prune").ok().out())
        .contains("deleted: /" + name + "/OLD", "2 new, 1 deleted, 1 unchanged");
    assertThat(values()).containsOnlyKeys("A", "B", "C");
  }

  @Test
  void aValueThatCannotBeStoredStopsThePushBeforeItsFirstWriteAndADryRunToo() {
    profile("A = 'a'\nB = ''");
    assertThat(push(shop).failed(1)).contains("cannot be empty", "--exclude B", "Written: nothing");
    profile("A = 'a'\n" + plain("B", "x".repeat(5000)));
    relay.fault =
        request ->
            is(request, "GetServiceSetting")
                ? StandIn.json(200, "ServiceSetting", Map.of("SettingValue", "Standard"))
                : null;
    assertThat(push(shop, "--dry-run").failed(1)).contains("B at", "advanced tier");
    assertThat(values()).isEmpty();
  }

  @Test
  void withoutTheCloudLibrariesTheErrorNamesThem() {
    String classPath = box.coreClassPath();
    String java = ProcessHandle.current().info().command().orElseThrow();
    Map.of(shop + "/A", "software.amazon.awssdk:ssm", "gcp://acme/a", "google-auth-library")
        .forEach((uri, library) -> {
          profile(from("KEY", uri));
          Result result =
              box.run(java, "-cp", classPath, "dev.setenv.cli.Main", "get", "dev", "KEY");
          assertThat(result.failed(1)).contains("KEY", "not on the class path", library);
        });
  }
}
