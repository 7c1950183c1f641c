package dev.setenv;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The one download works for an ordinary user on a machine that has no Java. */
@Execution(ExecutionMode.SAME_THREAD)
class BundleIT {
  private static final Path ARCHIVE = Packages.built(".tar.xz");

  private static Sandbox box;
  private static Path bundle;
  private static Path core;

  /** Runs its arguments as user 1000, with no privileges and with every JDK hidden. */
  private static Path withoutJava;

  @BeforeAll
  static void unpackAndInstall(@TempDir Path temporary) {
    box = new Sandbox(temporary);
    box.environment.putAll(Map.of("PATH", "/usr/bin:/bin", "SHELL", "/bin/bash"));
    box.cd("~/my tools").run("tar", "-xf", ARCHIVE.toString()).ok();
    bundle = box.path("setenv-" + Packages.VERSION);
    core = bundle.resolve("share/setenv/core");
    withoutJava =
        box.cd(box.root.resolve("work"))
            .program(
                box.scratch("without-java"),
                """
                [ "$1" = inside ] || exec unshare -rm "$0" inside "$@"
                shift
                for folder in %s /usr/lib/jvm /etc/java* /etc/ssl/certs/java; do
                  [ ! -d "$folder" ] || mount -t tmpfs none "$folder" || exit
                done
                exec unshare --map-user=1000 --map-group=1000 "$@"
                """
                    .formatted(Shell.BASH.quote(System.getProperty("java.home"))));
    assertThat(run("sh", "-c", "id -u; java -version || echo none").out())
        .isEqualTo("1000\nnone\n");
    run(bundle + "/bin/setenv", "self", "install").ok();
  }

  private static Result run(String... command) {
    List<String> words = new ArrayList<>(List.of(withoutJava.toString()));
    words.addAll(List.of(command));
    return box.run(words, "");
  }

  /** A login shell has only what "self install" gave it. */
  private static String inNewShell(String lines) {
    return run("bash", "-lc", lines).ok().out();
  }

  @Test
  void theDownloadIsSmallAndMatchesItsChecksum() {
    assertThat(ARCHIVE.getFileName().toString()).matches("setenv-[0-9.]+-linux-(x64|arm64).tar.xz");
    assertThat(ARCHIVE.toFile().length()).isLessThan(45_000_000);
    box.run("env", "-C", ARCHIVE.getParent().toString(), "sha256sum", "-c", ARCHIVE + ".sha256")
        .ok();
  }

  /** Made from any other JDK, a bundle serves its builder but is not the one to publish. */
  private static void requireTheRuntimeOfReleases() {
    String release = box.read(core.resolve("runtime/release"));
    if (System.getenv("BUNDLE_JDK") == null
        && !(release.contains("JAVA_VERSION=\"25") && release.contains("Adoptium"))) {
      Tools.leaveOut("Temurin 25 in /usr/lib/jvm, or BUNDLE_JDK");
    }
  }

  @Test
  void itsProgramsNeedOnlyGlibcAndOfThatNoMoreThanVersion217() {
    requireTheRuntimeOfReleases();
    String list =
        "find . -type f \\( -name '*.so' -o -perm -u+x \\) -exec readelf -dVW {} + | grep -E 'NEEDED|Name:'";
    String needs = box.run("env", "-C", core + "/runtime", "sh", "-c", list).ok().out();

    assertThat(found(needs, "Name: GLIBC_2\\.(\\d+)").map(Integer::valueOf))
        .isNotEmpty()
        .allMatch(minor -> minor <= 17);
    assertThat(found(needs, "NEEDED.*\\[(.*)]").distinct())
        .contains("libc.so.6")
        .allMatch(
            name -> name.matches("(lib(c|m|dl|rt|pthread|jli|jvm|java|net)|ld-linux.*)\\.so.*"));
  }

  private static Stream<String> found(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }

  @Test
  void theFirstCallOfAMovedOrInstalledCopyTakesItsClassesFromTheArchiveThatCameWithIt() {
    requireTheRuntimeOfReleases();
    run(bundle + "/share/setenv/shell/install.sh", "--prefix", "copy", "--no-rc").ok();

    for (Path each : List.of(core, box.path("copy/share/setenv/core"))) {
      assertThat(Disk.real(each.resolve("jvm/classes.jsa")))
          .isEqualTo(each.resolve("runtime/setenv.jsa"));
    }
  }

  /** A runtime that cannot be run, and a script for xattr, stand in for Gatekeeper. */
  @Test
  void aQuarantinedDownloadIsNamedWithItsFix() {
    Path blocked =
        box.write("blocked/core/runtime/bin/java", "").resolveSibling("../../..").normalize();
    box.run("cp", "-R", bundle + "/share/setenv/shell", blocked.toString()).ok();
    box.write("blocked/core/setenv-core.jar", "");
    String launcher = blocked + "/shell/setenv";
    assertThat(run(launcher, "--version").failed(1)).contains("damaged");

    Path tools = box.program("mac/xattr", "[ $2 = com.apple.quarantine ]").getParent();
    assertThat(run("env", "PATH=" + tools, launcher, "--version").failed(1))
        .contains("quarantined", "xattr -dr com.apple.quarantine \"" + blocked + "\"")
        .doesNotContain("damaged");
  }

  @Test
  void aNewcomersFirstDayWorksInEachShell() {
    run(Sandbox.CHECKOUT + "/src/test/try-bundle.sh", bundle.toString()).ok();
  }

  @Test
  void itSwitchesEncryptsAndReadsAnOldEncodingOnItsOwnJava() {
    box.config("[profiles.dev]\n");
    box.write("korean.env", new byte[] {'A', '=', (byte) 0x8c, 0x63});

    String out =
        inNewShell(
            """
            set -e
            echo example-token | setenv add dev TOKEN --secret >&2
            setenv dev; printenv TOKEN; setenv off
            setenv run --file korean.env --encoding x-windows-949 -- printenv A
            setenv doctor
            """);

    assertThat(out)
        .startsWith("example-token\n똠\n")
        .contains(core + "/runtime/bin/java, with a class-data archive");
    assertThat(box.read("~/.setenv/config.toml"))
        .contains("age = ")
        .doesNotContain("example-token");
    // With -Xshare:on a JVM ends unless it can use its base archive.
    run(core + "/runtime/bin/java", "-Xshare:on", "-version").ok();
  }

  /** One stand-in gives fixed answers for all three stores: what is tried is the runtime. */
  @Test
  void itReachesAStoreOverTlsAndRunsTheCloudLibraries() {
    String certify =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout k -out ca.pem"
            + " -subj /CN=bundle -addext subjectAltName=IP:127.0.0.1"
            + " && openssl pkcs12 -export -in ca.pem -inkey k -out keys.p12 -passout pass:password";
    box.run("sh", "-c", certify).ok();
    WireMockServer store =
        new WireMockServer(
            WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .dynamicPort()
                .dynamicHttpsPort()
                .keystorePath(box.path("keys.p12").toString())
                .keystoreType("PKCS12"));
    store.start();
    try {
      answerAsThreeStores(store);
      String plain = "http://127.0.0.1:" + store.port();
      box.write(
          "~/.config/gcloud/application_default_credentials.json",
          """
          {"type": "authorized_user", "client_id": "i", "client_secret": "s", "refresh_token": "r",
           "token_uri": "%s/token"}\
          """
              .formatted(plain));
      box.config(
          """
          [profiles.vault]
          VAULT_ADDR = "https://127.0.0.1:%d"
          VAULT_TOKEN = "t"
          A = { from = "vault://kv/shop#a" }

          [profiles.clouds]
          AWS_ENDPOINT_URL = "%2$s"
          AWS_REGION = "eu-west-1"
          AWS_ACCESS_KEY_ID = "k"
          AWS_SECRET_ACCESS_KEY = "s"
          CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER = "%2$s/"
          HTTPS_PROXY = "%2$s"
          B = { from = "aws-ssm://shop/b" }
          C = { from = "gcp://acme/c" }
          """
              .formatted(store.httpsPort(), plain));

      assertThat(run("bash", "-lc", "setenv get vault A").failed(1)).contains("is not trusted");
      assertThat(
              inNewShell(
                  "VAULT_CACERT=$PWD/ca.pem setenv get vault A && setenv run clouds -- printenv B C"))
          .isEqualTo("from-vault\nfrom-aws\n123456789\n");
    } finally {
      store.stop();
    }
  }

  private static void answerAsThreeStores(WireMockServer store) {
    Map.of(
            get("/v1/sys/internal/ui/mounts/kv/shop"),
            "{'data': {'type': 'kv', 'path': 'kv/', 'options': {'version': '1'}}}",
            get("/v1/kv/shop"),
            "{'data': {'a': 'from-vault'}}",
            post("/"),
            "{'Parameters': [{'Name': '/shop/b', 'Type': 'String', 'Value': 'from-aws'}]}",
            post("/token"),
            "{'access_token': 'a', 'expires_in': 3600, 'token_type': 'Bearer'}",
            get("/v1/projects/acme/secrets/c/versions/latest:access"),
            "{'payload': {'data': 'MTIzNDU2Nzg5', 'dataCrc32c': '3808858755'}}")
        .forEach((call, json) -> store.stubFor(call.willReturn(okJson(json.replace('\'', '"')))));
  }

  @Test
  void theBrowserOpensAndSwitches() {
    box.config("[profiles.only]\nPICKED = 'yes'\n");
    try (Tmux terminal = new Tmux(box, Shell.BASH, "")) {
      terminal.type(withoutJava + " bash -lc 'setenv ui; echo \"picked: $PICKED.\"'");
      terminal.await("q quit");
      terminal.keys("Enter");
      assertThat(terminal.await("picked: yes."))
          .contains("switched to 'only'")
          .doesNotContain("WARNING");
    }
  }

  /** The bundle's runtime, moved, stands in for Homebrew's JDK. */
  @Test
  void theInstallerCopiesTheRuntimeAndAJavaThatLosesItsLibrariesIsGivenUp() {
    box.environment.put("HOMEBREW_PREFIX", box.path("brew").toString());
    String launcher = box.path("prefix/bin/setenv").toString();
    Path brewed = box.path("brew/opt/openjdk@25");
    run(bundle + "/share/setenv/shell/install.sh", "--prefix", "prefix", "--no-rc").ok();

    box.run("mkdir", "-p", brewed.getParent().toString()).ok();
    box.run("mv", "prefix/share/setenv/core/runtime", brewed.toString()).ok();
    assertThat(run(launcher, "doctor").out()).contains(brewed + "/bin/java");

    box.run("rm", "-rf", brewed + "/lib").ok();
    assertThat(run(launcher, "--version").failed(1))
        .contains("needs Java 25")
        .doesNotContain("libjli");
  }

  @Test
  void theRuntimeHasEveryModuleThatTheCoreUses() {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("jdeps")
        .orElseThrow()
        .run(out, out, "--list-deps", "--ignore-missing-deps", "target/classes");
    String modules = run(core + "/runtime/bin/java", "--list-modules").ok().out();

    assertThat(listing.toString().strip().split("\\s+"))
        .contains("java.base")
        .allMatch(module -> modules.contains(module + "@"));
  }

  @Test
  void everyLibraryHasItsNotice() {
    Path documents = bundle.resolve("share/doc/setenv");
    List<PathMatcher> named =
        Pattern.compile("`([^` ]*\\*[^` ]*)`")
            .matcher(box.read(documents.resolve("notices/README.md")))
            .results()
            .map(jars -> FileSystems.getDefault().getPathMatcher("glob:" + jars.group(1) + ".jar"))
            .toList();

    assertThat(Disk.list(core.resolve("lib")))
        .filteredOn(name -> name.endsWith(".jar"))
        .isNotEmpty()
        .allMatch(jar -> named.stream().anyMatch(pattern -> pattern.matches(Path.of(jar))));
    assertThat(box.read(documents.resolve("LICENSE"))).contains("The setenv authors");
    assertThat(core.resolve("runtime/legal/java.base")).isNotEmptyDirectory();
  }
}
