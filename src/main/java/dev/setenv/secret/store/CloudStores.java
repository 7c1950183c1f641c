package dev.setenv.secret.store;

import dev.setenv.io.Programs;
import dev.setenv.text.Lines;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Opens the stores that need a cloud library. Those libraries take their settings from the
 * environment of their own process, which may still hold the profile that is being left. So they
 * run as a plugin would, in a second JVM that has the right environment.
 */
enum CloudStores {
  AWS_PARAMETERS(
      "AWS Parameter Store",
      Map.of(
          "software/amazon/awssdk/services/ssm/SsmClient.class",
          "software.amazon.awssdk:ssm",
          "software/amazon/awssdk/http/urlconnection/UrlConnectionHttpClient.class",
          "software.amazon.awssdk:url-connection-client"),
      "AWS_"),
  AWS_SECRETS(
      "AWS Secrets Manager",
      Map.of(
          "software/amazon/awssdk/services/secretsmanager/SecretsManagerClient.class",
          "software.amazon.awssdk:secretsmanager",
          "software/amazon/awssdk/http/urlconnection/UrlConnectionHttpClient.class",
          "software.amazon.awssdk:url-connection-client"),
      "AWS_"),
  GOOGLE(
      "Google Secret Manager",
      Map.of(
          "com/google/auth/oauth2/GoogleCredentials.class",
          "com.google.auth:google-auth-library-oauth2-http"),
      "GOOGLE_",
      "CLOUDSDK_",
      "GCE_",
      "NO_GCE_");

  /** By name, as the class cannot be loaded without the SDK. */
  private static final String AWS_CONNECTIONS = "dev.setenv.secret.store.AwsConnections";

  private static final String CORE_JAR = "setenv-core.jar";

  /** What a profile may set for its own programs, and would upset this JVM. */
  private static final List<String> JVM_SETTINGS =
      Lines.words(
          "JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS _JAVA_LAUNCHER_DEBUG _JAVA_SR_SIGNUM"
              + " LD_PRELOAD LD_LIBRARY_PATH LD_AUDIT LOCPATH",
          ' ');

  private static final List<String> JVM_OPTIONS =
      Lines.words(
          "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xlog:disable"
              + " -XX:+DisplayVMOutputToStderr -XX:+SuppressFatalErrorMessage"
              // Left to itself, it reserves more than a shell with "ulimit -v" may allow.
              + " -Xmx256m -XX:CompressedClassSpaceSize=128m",
          ' ');

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // Made by Map.of.
  private final Map<String, String> libraries;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> prefixes;

  CloudStores(String title, Map<String, String> libraries, String... prefixes) {
    this.title = title;
    this.libraries = libraries;
    this.prefixes = List.of(prefixes);
  }

  Store open(Map<String, String> environment) {
    String classPath = System.getProperty("java.class.path", "");
    File lib = new File(new File(classPath).getParentFile(), "lib");
    // The command keeps the cloud libraries off its own class path, where they would slow its
    // start.
    if (classPath.endsWith(CORE_JAR) && !classPath.contains(":") && lib.isDirectory()) {
      return inSecondJvm(classPath + ":" + lib + "/*", environment);
    }
    ClassLoader loader = CloudStores.class.getClassLoader();
    if (libraries.keySet().stream().anyMatch(file -> loader.getResource(file) == null)) {
      throw new StoreFault(
          "the library for " + title + " is not on the class path",
          "Add "
              + String.join(" and ", new TreeSet<>(libraries.values()))
              + " to the dependencies.");
    }
    if (ClassLoader.getSystemClassLoader().equals(loader)
        && !CloudStores.class.getModule().isNamed()) {
      return inSecondJvm(classPath, environment);
    }
    // A jar within a jar, say: no second JVM could find these classes.
    Set<String> names = new TreeSet<>(environment.keySet());
    names.addAll(System.getenv().keySet());
    for (String name : names) {
      if (prefixes.stream().anyMatch(name::startsWith)
          && !Objects.equals(environment.get(name), System.getenv(name))) {
        throw new StoreFault(
            "the profile cannot change " + name + " unless setenv is on the plain class path",
            "Set it in the environment of the program itself.");
      }
    }
    return inThisProcess(environment);
  }

  Store inThisProcess(Map<String, String> environment) {
    return switch (this) {
      case AWS_PARAMETERS -> new ParameterStore(environment);
      case AWS_SECRETS -> new AwsSecrets(environment);
      case GOOGLE -> new SecretManagerStore(environment);
    };
  }

  private Store inSecondJvm(String classPath, Map<String, String> environment) {
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(JVM_OPTIONS);
    command.add("-Duser.home=" + environment.getOrDefault("HOME", System.getProperty("user.home")));
    command.add("-Dsoftware.amazon.awssdk.http.service.impl=" + AWS_CONNECTIONS);
    command.addAll(List.of("-cp", classPath));
    command.addAll(List.of(StoreProcess.class.getName(), name()));
    Map<String, String> own = new HashMap<>(environment);
    JVM_SETTINGS.forEach(own::remove);
    own.put("LC_ALL", "C.UTF-8");
    // The aws program reads these names too, and the library only the shorter ones.
    for (String name : List.of("REGION", "PROFILE")) {
      own.remove("AWS_" + name, "");
      String other = own.getOrDefault("AWS_DEFAULT_" + name, "");
      if (!other.isEmpty()) {
        own.putIfAbsent("AWS_" + name, other);
      }
    }
    // The libraries' logs are not for users; what goes wrong comes back as an answer.
    ProcessBuilder builder =
        Programs.builder(command, own).redirectError(ProcessBuilder.Redirect.DISCARD);
    return new PluginStore(title, builder, TimeLimit.of(environment), true);
  }
}
