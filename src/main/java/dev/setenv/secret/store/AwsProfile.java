package dev.setenv.secret.store;

import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/** What the {@code aws} program takes from its profile, and the SDK does not. */
final class AwsProfile {
  private final Map<String, String> environment;
  private final ProfileFile file = ProfileFile.defaultProfileFile();

  AwsProfile(Map<String, String> environment) {
    this.environment = environment;
  }

  String name() {
    return variable("AWS_PROFILE").orElse("default");
  }

  /** Keys in the environment beat those of a profile. */
  boolean signs() {
    return variable("AWS_ACCESS_KEY_ID").isEmpty()
        && variable("AWS_WEB_IDENTITY_TOKEN_FILE").isEmpty();
  }

  /** The SDK passes over a mistyped name, and signs with the machine's own role if it has one. */
  void requireExists() {
    if (!name().equals("default") && file.profile(name()).isEmpty()) {
      Set<String> names = new TreeSet<>(file.profiles().keySet());
      throw new StoreFault(
          "there is no AWS profile '" + name() + "'",
          names.isEmpty()
              ? "Make it with 'aws configure'."
              : "The AWS profiles are: " + String.join(", ", names) + ".");
    }
  }

  Optional<Certificates> authorities() {
    String home = environment.getOrDefault("HOME", "~");
    return variable("AWS_CA_BUNDLE")
        .or(() -> property(name(), "ca_bundle"))
        .map(path ->
            Certificates.in(Path.of(path.startsWith("~/") ? home + path.substring(1) : path)));
  }

  /** Whether the profile's role, or one on the way to it, asks for a one-time code. */
  boolean needsCode() {
    Set<String> seen = new HashSet<>();
    for (String each = name();
        seen.add(each) && property(each, "role_arn").isPresent();
        each = property(each, "source_profile").orElse(each)) {
      if (property(each, "mfa_serial").isPresent()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A code is good once, so the session has to be kept. The aws program asks on the terminal and
   * keeps it, and then one code serves both programs.
   */
  AwsCredentials sessionOfProgram() {
    String needs = "the AWS profile '" + name() + "' needs an MFA code";
    Path aws =
        Programs.find("aws", environment)
            .orElseThrow(() ->
                new StoreFault(
                    needs + ", and the program 'aws' is not on PATH to ask for it",
                    "Install the AWS CLI, version 2.9 or later."));
    List<String> command =
        List.of(
            aws.toString(),
            "configure",
            "export-credentials",
            "--format=process",
            "--profile=" + name());
    ProcessBuilder builder =
        Programs.builder(command, environment).redirectError(ProcessBuilder.Redirect.DISCARD);
    try (Child child = new Child("aws", builder, null, TimeLimit.of(environment))) {
      Tree keys = child.await(() -> Tree.parse(Utf8.decode(Disk.read(child.out(), aws))));
      if (child.status() != 0 || !keys.at("SessionToken").exists()) {
        throw new StoreFault(
            needs + ", and 'aws configure export-credentials' gave no session",
            "On a terminal, run: aws sts get-caller-identity --profile " + name());
      }
      return AwsSessionCredentials.create(
          keys.at("AccessKeyId").text(),
          keys.at("SecretAccessKey").text(),
          keys.at("SessionToken").text());
    }
  }

  private Optional<String> property(String profile, String name) {
    return file.profile(profile)
        .map(Profile::properties)
        .map(all -> all.get(name))
        .filter(value -> !value.isEmpty());
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }
}
