package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Builds and runs src/test/library, a Maven project that depends on setenv's jar and POM. */
class LibraryProjectTest extends SandboxTest {
  private static final String JAVA_HOME = System.getProperty("java.home");

  private final String pom = Utf8.decode(Disk.read(Sandbox.CHECKOUT.resolve("pom.xml")));

  @Test
  void anotherProjectUsesTheApiWithoutTheTerminalOrCloudLibraries() {
    Path shop = box.directory();
    box.write(
        ".setenv.toml",
        """
        [project]
        default = "dev"
        [profiles.prod]
        PORT = "none"
        [profiles.cloud]
        A = { from = "aws-ssm://shop/a" }
        [profiles.dev]
        PORT = 8080
        HOSTS = "a, b"
        TOKEN = { command = "echo fetched" }
        [schema]
        PORT = { type = "integer", pattern = "^[0-9]+$" }
        FLAGS = { type = "json", default = "{}" }
        """);
    box.setenv("add", "dev", "SEALED", "opened", "--secret", "--trust").ok();
    Disk.delete(box.path("~/.setenv/config.toml"));

    String classPath = build();
    assertThat(Lines.words(classPath, ':'))
        .map(jar -> Path.of(jar).getFileName().toString())
        .allMatch(jar ->
            jar.matches(
                "(setenv|toml|core|jspecify|re2j|jackson-core|jagged-[a-z0-9]+)-[0-9.]+jar"));

    Result result =
        box.run(
                JAVA_HOME + "/bin/java",
                "-cp",
                "target/classes:" + classPath,
                "example.Shop",
                shop.toString())
            .ok();
    assertThat(result.err()).isEmpty();
    assertThat(result.lines())
        .startsWith(
            "[cloud, dev, prod]",
            "dev 8081 [a, b]",
            "fetched opened",
            "[-HOSTS, ~PORT, -SEALED, -TOKEN]",
            "A=1",
            "B='1 2'");
    assertThat(result.lines().get(6)).startsWith("prod: ").contains("PORT must be an integer");
    assertThat(result.lines().get(7)).startsWith("cloud: ").contains(".setenv.toml:6");
    assertThat(box.path("~/.setenv/config.toml")).doesNotExist();
  }

  /**
   * Gives the class path that Maven works out. It has a repository of its own, filled from this
   * build's, which already holds these plugins; so nothing is downloaded or installed for good.
   */
  private String build() {
    box.cd(box.root.resolve("consumer"));
    box.run("cp", "-R", Sandbox.CHECKOUT.resolve("src/test/library") + "/.", ".").ok();
    String version = versionOf("setenv");
    String artifact = "repository/dev/setenv/setenv/" + version + "/setenv-" + version;
    box.write(artifact + ".pom", pom);
    box.run(
            "cp",
            Sandbox.CHECKOUT.resolve("target/core/setenv-core.jar").toString(),
            artifact + ".jar")
        .ok();
    box.write(
        "settings.xml",
        """
        <settings>
          <localRepository>%s</localRepository>
          <mirrors><mirror><id>build</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
        </settings>
        """
            .formatted(
                box.path("repository"), Path.of(System.getProperty("localRepository")).toUri()));
    box.environment.put("JAVA_HOME", JAVA_HOME);
    box.environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    box.run(
            Programs.find("mvn", System.getenv()).orElseThrow().toString(),
            "--batch-mode",
            "--quiet",
            "--lax-checksums",
            "--settings=settings.xml",
            "--global-settings=settings.xml",
            "-Dsetenv.version=" + version,
            "-Dmdep.outputFile=class-path",
            goal("maven-compiler-plugin", "compile"),
            goal("maven-dependency-plugin", "build-classpath"))
        .ok();
    return box.read("class-path");
  }

  private String goal(String plugin, String name) {
    return "org.apache.maven.plugins:" + plugin + ":" + versionOf(plugin) + ":" + name;
  }

  private String versionOf(String artifact) {
    Matcher found =
        Pattern.compile(">" + artifact + "</artifactId>\\s*<version>([^<]+)").matcher(pom);
    assertThat(found.find()).as("a version for %s in pom.xml", artifact).isTrue();
    return found.group(1);
  }
}
