package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each way to install gives a setenv that works, at full speed, with no checkout. */
class PackagesIT extends SandboxTest {
  private static Path built(String ending) {
    return Packages.built(ending);
  }

  /**
   * A switch works in each shell and is then warm, and the core's classes come from the archive.
   */
  private void worksAtFullSpeed(Path launcher, List<String> within) {
    box.environment.put("PATH", launcher.getParent() + ":/usr/bin:/bin");
    StringBuilder script = new StringBuilder();
    for (Shell shell : Shell.values()) {
      String load =
          shell == Shell.FISH
              ? "command setenv hook fish | source"
              : "eval \"$(setenv hook " + shell.program() + ")\"";
      String run =
          String.join(
              " ",
              shell.command(
                  box.write(box.scratch("script"), load + "\nsetenv default\necho $EXAMPLE_VAR\n")
                      .toString()));
      script.append(run + " && strace -f -e trace=execve " + run + " 2>&1 | grep -c java\n");
    }
    // The launcher's own command line for Java, once more with a log of where classes come from.
    box.program(
        "~/classes",
        """
        setenv show default >/dev/null
        echo >>~/.setenv/config.toml # or the answer is replayed, with no Java
        strace -f -s 9999 -e trace=execve -o ~/trace setenv show default >/dev/null
        grep -m1 SharedArchiveFile ~/trace | sed 's/.*\\["/"/; s/"\\].*/"/; s/", "/" "/g; s/-Xlog:disable/-Xlog:class+load/' |
          xargs env | grep 'load *] dev.setenv.profile.Resolver '\
        """);
    script.append("~/classes | grep -c 'shared objects file'\n");
    List<String> command = new ArrayList<>(within);
    command.addAll(List.of("sh", "-c", script.toString()));
    Result result = box.run(command, "");
    assertThat(result.out()).as(result.err()).matches("(example_value\n0\n){3}1\n");
  }

  @Test
  void theTarballWorksReadOnlyThroughALinkWithASpaceInItsPath() {
    box.run(
            "sh",
            "-c",
            "mkdir 'my tools' bin && tar -xzf "
                + built(".tar.gz")
                + " -C 'my tools' --strip-components=1 && ln -s '../my tools/bin/setenv' bin/")
        .ok();
    assertThat(box.path("my tools/share/man/man1/setenv.1.gz")).isNotEmptyFile();
    assertThat(box.read("my tools/share/setenv/setenv.schema.json"))
        .isEqualTo(box.setenv("self", "schema").ok().out());
    worksAtFullSpeed(
        box.path("bin/setenv"),
        List.of(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount --bind -o ro 'my tools' 'my tools' && exec \"$@\"",
            "sh"));
    assertThat(box.path("my tools/share/setenv/core/jvm")).doesNotExist();
  }

  /** With a fixed date, an upgrade would keep the scripts and the archive of the release before. */
  @Test
  void thePackagesDateTheJarToItsBuild() {
    String unpack = "tar -xzf %s --strip-components=1 && dpkg-deb -x %s .";
    box.run("sh", "-c", unpack.formatted(built(".tar.gz"), built(".deb"))).ok();
    long pom = Sandbox.CHECKOUT.resolve("pom.xml").toFile().lastModified() / 1000;

    for (String prefix : List.of("", "usr/")) {
      Path jar = box.path(prefix + "share/setenv/core/setenv-core.jar");
      assertThat(jar.toFile().lastModified() / 1000).as(prefix).isGreaterThanOrEqualTo(pom);
    }
  }

  @Test
  void theDebianPackageInstallsWorksAndLeavesNothing() {
    Path root = box.path("root");
    box.write("root/var/lib/dpkg/status", "");
    String dpkg =
        "PATH=$PATH:/usr/sbin:/sbin dpkg --root="
            + root
            + " --log=/dev/null --force-depends,not-root,script-chrootless ";
    box.run("sh", "-c", dpkg + "-i " + built(".deb")).ok();
    assertThat(root.resolve("usr/share/setenv/core/jvm/classes.jsa")).isNotEmptyFile();
    for (String file :
        List.of(
            "bash-completion/completions/setenv",
            "zsh/vendor-completions/_setenv",
            "fish/vendor_completions.d/setenv.fish")) {
      assertThat(root.resolve("usr/share/" + file)).isNotEmptyFile();
    }
    worksAtFullSpeed(root.resolve("usr/bin/setenv"), List.of());
    box.run("sh", "-c", dpkg + "-r setenv").ok();
    assertThat(root.resolve("usr/share/setenv")).doesNotExist();
  }

  @Test
  void theInstallerOutlivesItsCloneChangesNothingTwiceAndUpgradesUnderAnOpenShell() {
    box.environment.put("PATH", System.getenv("PATH"));
    Stream.of("JAVA_HOME", "MAVEN_OPTS")
        .filter(System.getenv()::containsKey)
        .forEach(name -> box.environment.put(name, System.getenv(name)));
    box.run(
            "sh",
            "-c",
            "mkdir origin && cd origin && cp -R "
                + Sandbox.CHECKOUT
                + "/pom.xml "
                + Sandbox.CHECKOUT
                + "/s[rh]* "
                + Sandbox.CHECKOUT
                + "/.mvn ."
                + " && git init -q && git add -A && git commit -qm x && git clone -q file://$PWD ../clone")
        .ok();
    assertThat(
            box.cd("clone")
                .run(
                    "bash", "-c", "source shell/setenv.bash && setenv default && echo $EXAMPLE_VAR")
                .ok()
                .out())
        .isEqualTo("example_value\n");

    String listing = "find ~/.local ~/.bashrc -not -type d -printf '%p %T@ %i\\n' | sort";
    box.run("shell/install.sh").ok();
    String installed = box.run("sh", "-c", listing).out();
    box.run("shell/install.sh").ok();
    assertThat(box.run("sh", "-c", listing).out()).isEqualTo(installed);

    Result open =
        box.run(
            "bash",
            "-c",
            "source ~/.bashrc; setenv default; echo '# newer' >>shell/lib/hook.sh; shell/install.sh >&2"
                + "; cd ..; rm -rf clone origin; setenv add default A upgraded >&2; echo $A; setenv off; echo \"<$A>\"; setenv doctor | grep -c outdated");
    assertThat(open.out()).as(open.err()).isEqualTo("upgraded\n<>\n1\n");
    worksAtFullSpeed(box.cd("..").path("~/.local/bin/setenv"), List.of());
  }

  @Test
  void everyJavaOnThisMachineRunsItAndWithoutOneItSaysWhatToInstall() throws IOException {
    box.run("sh", "-c", "tar -xzf " + built(".tar.gz") + " --strip-components=1").ok();
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    Set<Path> homes = new TreeSet<>(Set.of(own));
    for (String name : Disk.list(own.getParent())) {
      Path release = own.resolveSibling(name).resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(2[5-9]|[3-9][0-9]).*")) {
        homes.add(release.getParent().toRealPath());
      }
    }
    for (Path home : homes) {
      box.environment.put("SETENV_JAVA", home + "/bin/java");
      worksAtFullSpeed(box.path("bin/setenv"), List.of());
      assertThat(box.run("bin/setenv", "show", "default").ok().err()).isEmpty();
    }
    box.environment.put("SETENV_JAVA", "/no/java");
    assertThat(box.run("bin/setenv", "validate", "default").failed(1))
        .contains("Java 25 or newer", "apt install");
  }
}
