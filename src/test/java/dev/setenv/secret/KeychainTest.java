package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.io.Disk;
import dev.setenv.testing.Sandbox;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The Secret Service here is a real gnome-keyring. The macOS Keychain is a stand-in. */
class KeychainTest extends SecretTest {
  private static final String POINTER = "~/.setenv/keys/keychain";

  private final List<Process> sessions = new ArrayList<>();

  /** Starts gnome-keyring on a bus of its own. Without the password it stays locked. */
  private void startKeyring(boolean unlocked) throws IOException, InterruptedException {
    stopKeyring();
    Path runtime = box.root.resolve("run");
    Disk.createPrivateDirectories(runtime);
    box.environment.put("XDG_RUNTIME_DIR", runtime.toString());
    String script =
        """
        printf password | gnome-keyring-daemon --foreground --components=secrets "$@" >/dev/null &
        until dbus-send --print-reply --dest=org.freedesktop.DBus / \\
          org.freedesktop.DBus.GetNameOwner string:org.freedesktop.secrets >/dev/null; do sleep 0.1; done
        echo "$DBUS_SESSION_BUS_ADDRESS"
        read -r end
        kill $!
        wait
        """;
    List<String> command = new ArrayList<>(List.of("dbus-run-session", "sh", "-c", script, "sh"));
    command.addAll(unlocked ? List.of("--unlock") : List.of());
    Process session = box.builder(command).redirectError(Redirect.DISCARD).start();
    sessions.add(session);
    String address =
        new BufferedReader(new InputStreamReader(session.getInputStream(), UTF_8)).readLine();
    box.environment.put("DBUS_SESSION_BUS_ADDRESS", address);
  }

  @AfterEach
  void stopKeyring() throws IOException, InterruptedException {
    for (Process session : sessions) {
      session.getOutputStream().close();
      session.waitFor();
    }
    sessions.clear();
  }

  private String token() {
    return box.setenv("get", "default", "TOKEN").ok().out().strip();
  }

  private String items() {
    return box.run("secret-tool", "search", "--all", "service", "setenv").out();
  }

  @Test
  void theKeyMovesInServesRotationAndImportAndMovesBack() throws Exception {
    startKeyring(true);
    box.setenv("add", "default", "TOKEN", PLANTED, "--secret").ok();
    String first = box.read(IDENTITY);
    Path trace = box.scratch("trace");

    box.run(Sandbox.traced(trace, Sandbox.LAUNCHER.toString(), "secret", "key", "keychain"), "")
        .ok();

    String encoded = Base64.getEncoder().encodeToString(first.getBytes(UTF_8));
    assertThat(box.read(trace)).contains("secret-tool").doesNotContain("AGE-SECRET", encoded);
    assertThat(items()).contains(encoded);
    assertThat(box.setenv("secret", "key", "keychain").ok().out()).contains("already");
    assertThat(box.setenv("secret", "key", "export").ok().out()).isEqualTo(first);

    box.setenv("secret", "key", "rotate").ok();
    Key imported = keygen();
    box.setenv("secret", "key", "import", imported.file().toString()).ok();
    assertThat(token()).isEqualTo(PLANTED);
    assertThat(box.filesHolding("AGE-SECRET", box.home)).isEmpty();
    assertThat(items()).containsOnlyOnce("secret = ");

    box.setenv("secret", "key", "keychain", "--undo").ok();
    assertThat(box.read(IDENTITY).lines().filter(line -> line.startsWith("AGE-"))).hasSize(3);
    assertThat(box.read(IDENTITY)).startsWith(box.read(imported.file()));
    assertThat(items()).isEmpty();
    stopKeyring();
    assertThat(token()).isEqualTo(PLANTED);
  }

  @Test
  void aLockedEmptiedOrMissingKeyringIsAnErrorAndNeverANewKey() throws Exception {
    startKeyring(true);
    box.setenv("secret", "key", "keychain").ok();
    box.setenv("add", "default", "TOKEN", PLANTED, "--secret").ok();
    String backup = box.setenv("secret", "key", "export").ok().out();
    String pointer = box.read(POINTER);

    startKeyring(false);
    assertNoKeyIsMade(pointer);
    stopKeyring();
    assertNoKeyIsMade(pointer);

    startKeyring(true);
    assertThat(token()).isEqualTo(PLANTED);
    box.run("secret-tool", "clear", "service", "setenv").ok();
    assertNoKeyIsMade(pointer);
    box.setenvWithInput(backup, "secret", "key", "import").ok();
    assertThat(token()).isEqualTo(PLANTED);

    stopKeyring();
    box.write(IDENTITY, backup);
    assertThat(token()).isEqualTo(PLANTED);
    assertThat(box.setenv("secret", "key", "keychain").failed(1)).contains("Cannot store your key");
    assertThat(box.read(IDENTITY)).isEqualTo(backup);
  }

  private void assertNoKeyIsMade(String pointer) {
    for (String call :
        List.of(
            "get default TOKEN",
            "add default MORE x --secret",
            "secret key public",
            "secret key rotate",
            "secret key import " + keygen().file(),
            "secret key keychain",
            "secret key keychain --undo")) {
      assertThat(box.setenv(call.split(" ")).failed(1))
          .as(call)
          .contains("Cannot read your key from the Secret Service");
    }
    assertThat(Disk.list(box.path("~/.setenv/keys"))).containsExactly("keychain");
    assertThat(box.read(POINTER)).isEqualTo(pointer);
  }

  @Test
  void withoutTheProgramTheFileStays() {
    Key key = ownKey();
    box.environment.put("PATH", "/nowhere");
    assertThat(box.setenv("secret", "key", "keychain").failed(1)).contains("libsecret-tools");
    assertThat(box.read(IDENTITY)).isEqualTo(box.read(key.file()));
    assertThat(box.path(POINTER)).doesNotExist();
  }

  /** Like the real one, it reads commands with -i, and can exit with 0 having stored nothing. */
  private Keyring onMacOs() {
    box.program(
        "~/bin/security",
        """
        echo "$*" >>~/arguments
        case $1 in
          -i) read -r line; [ -e ~/locked ] || echo "${line##* -w }" >~/item ;;
          find-generic-password) cat ~/item 2>/dev/null || exit 44 ;;
          delete-generic-password) rm ~/item ;;
        esac
        """);
    box.environment.put("PATH", box.path("~/bin") + ":/usr/bin:/bin");
    return new Keyring(scope(), Terminal.NONE, KeychainProgram.SECURITY);
  }

  @Test
  void onMacOsOnlyReadingBackCountsAsStored() {
    Key key = ownKey();
    box.write("~/locked", "");
    assertThatThrownBy(() -> onMacOs().moveToKeychain()).hasMessageContaining("Cannot store");
    assertThat(box.path(IDENTITY)).exists();

    Disk.delete(box.path("~/locked"));
    onMacOs().moveToKeychain();
    assertThat(box.path(IDENTITY)).doesNotExist();
    assertThat(box.read("~/arguments")).doesNotContain(box.read("~/item").strip());

    box.write("~/locked", "");
    assertThatThrownBy(() -> onMacOs().store(onMacOs().successor()))
        .hasMessageContaining("something else");
    assertThat(onMacOs().findOrCreate().publicKeys()).containsExactly(key.recipient());

    assertThat(onMacOs().moveToFile()).isTrue();
    assertThat(box.read(IDENTITY)).isEqualTo(box.read(key.file()));
    assertThat(box.path("~/item")).doesNotExist();
  }

  @Test
  void keysThatTheKeychainWouldCutShortStayInTheirFile() {
    box.write(IDENTITY, "# a long comment\n".repeat(200) + box.read(keygen().file()));
    assertThatThrownBy(() -> onMacOs().moveToKeychain()).hasMessageContaining("too long");
    assertThat(box.path(IDENTITY)).exists();
    assertThat(box.path("~/arguments")).doesNotExist();
  }
}
