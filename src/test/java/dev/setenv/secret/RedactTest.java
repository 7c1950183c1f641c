package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.text.Utf8;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code run --redact}. */
class RedactTest extends SandboxTest {
  private static final String PLANTED = "planted-5v1hx";

  @BeforeEach
  void makeProfile() {
    box.config(
        """
        [profiles.p]
        A = { command = "echo planted-'5v1hx'" }
        PEM = { command = "printf 'first-line\\\\nab\\\\nsecond-line'" }
        HOST = "plain-host"
        JAVA_TOOL_OPTIONS = "-Xnonsense"
        """);
  }

  /** Each write is there at once, so that nothing is taken for a prompt. */
  private static String filtered(List<String> secrets, String text, Random cuts)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Redactor(secrets.stream().map(Utf8::encode).toList(), out)
        .copy(
            new ByteArrayInputStream(Utf8.encode(text)) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, 1 + cuts.nextInt(6));
              }

              @Override
              public synchronized int available() {
                return 1;
              }
            });
    return Utf8.decode(out.toByteArray());
  }

  private static String word(Random random, int length) {
    return random
        .ints(length, 'a', 'c')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  @Test
  void everyOccurrenceIsMaskedHoweverItOverlapsOrIsCut() throws IOException {
    Random random = new Random(14);
    for (int round = 0; round < 3000; round++) {
      List<String> secrets = List.of(word(random, 4), word(random, 4 + random.nextInt(5)));
      String text = word(random, random.nextInt(40));
      char[] covered = text.toCharArray();
      for (String secret : secrets) {
        for (int at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + 1)) {
          Arrays.fill(covered, at, at + secret.length(), '#');
        }
      }
      assertThat(filtered(secrets, text, random))
          .as("%s in %s", secrets, text)
          .isEqualTo(new String(covered).replaceAll("#+", "••••••"));
    }
  }

  @Test
  void aSlowWriterGetsOutNoMoreThanTheStartOfASecret() throws IOException {
    for (int piece = 1; piece <= 3; piece++) {
      int most = piece;
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      new Redactor(List.of(Utf8.encode(PLANTED)), out)
          .copy(
              new ByteArrayInputStream(Utf8.encode("<" + PLANTED + ">")) {
                @Override
                public synchronized int read(byte[] into, int offset, int length) {
                  return super.read(into, offset, most);
                }

                @Override
                public synchronized int available() {
                  return 0;
                }
              });
      assertThat(Utf8.decode(out.toByteArray())).matches("<pla?••••••>");
    }
  }

  @Test
  void outputAndErrorsAreMaskedWhileInputArgumentsAndStatusPassThrough() {
    String script =
        """
        echo "$HOST $A $1"; echo "<$PEM>" >&2; echo "$PEM" | sed 's/^/> /'
        printf %.8s "$A"; sleep 0.3; echo "${A#????????}"; cat; printf 'plan'; exit 42
        """;
    Path trace = box.scratch("trace");
    Result result =
        box.run(
            Sandbox.traced(trace, "setenv", "run", "p", "--redact", "-c", script, "--", "a b"),
            "in\0put\n");

    assertThat(result)
        .isEqualTo(
            new Result(
                42,
                "plain-host •••••• a b\n> ••••••\n> ab\n> ••••••\n••••••\nin\0put\nplan",
                "<••••••>\n"));
    assertThat(box.read(trace))
        .contains("RedactingFilter")
        .doesNotContain(PLANTED, Base64.getEncoder().encodeToString(Utf8.encode(PLANTED)));
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.root.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void theCommandGetsTheSameEnvironmentAndNoAnswerIsStored() {
    box.config(
        "[profiles.p]\nAPI_TOKEN = 'looks-secret-1'\nPIN = '12'\n[schema]\nPIN.secret = true");
    box.environment.put("LC_ALL", "C");
    Result redacted = box.launch("run", "p", "--redact", "--", "env", "-0").ok();
    assertThat(box.filesHolding("looks-secret-1", box.home)).hasSize(1);
    Map<String, String> expected = box.launch("run", "p", "--", "env", "-0").ok().environment();
    expected.put("API_TOKEN", "••••••");

    assertThat(redacted.environment()).isEqualTo(expected);
    assertThat(redacted.err())
        .isEqualTo("Warning: these values are too short to be redacted: PIN\n");
    assertThat(box.setenv("run", "p", "--redact", "--", "absent").failed(127))
        .contains("not found");
    assertThat(box.run("sh", "-c", "setenv run p --redact -- echo closed <&-").ok().out())
        .isEqualTo("closed\n");
  }

  @Test
  @Timeout(240)
  void aPromptShowsAtOnceAndSignalsReachTheCommand() throws Exception {
    String script =
        """
        for each in HUP INT QUIT USR1; do trap "echo $each" $each; done
        trap 'echo "last $A"; exit 9' TERM
        printf 'Go on, or stop'; read -r answer; echo " $answer"
        while :; do sleep 0.05; done
        """;
    // The JVM starts its children with QUIT blocked.
    Process process =
        box.builder(
                List.of("env", "--default-signal", "setenv", "run", "p", "--redact", "-c", script))
            .redirectErrorStream(true)
            .start();
    try {
      // Its last letter is the first of a secret.
      assertThat(Utf8.decode(process.getInputStream().readNBytes(14))).isEqualTo("Go on, or stop");
      process.getOutputStream().write(Utf8.encode("yes\n"));
      process.getOutputStream().flush();
      BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
      List<String> seen = new ArrayList<>(List.of(lines.readLine()));
      for (String signal : List.of("HUP", "INT", "QUIT", "USR1", "TERM")) {
        box.run("sh", "-c", "kill -s " + signal + " " + process.pid()).ok();
        seen.add(lines.readLine());
      }

      assertThat(seen).containsExactly(" yes", "HUP", "INT", "QUIT", "USR1", "last ••••••");
      assertThat(process.waitFor()).isEqualTo(9);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @Test
  void onATerminalTheCommandReadsTheKeysAndGetsCtrlCOnce() {
    box.program(
        "ask",
        "trap 'n=x$n' INT; printf 'Name? '; read -r name; echo \"hi $name $A\"\n"
            + "until [ \"$n\" ]; do sleep 0.05; done; sleep 0.3; echo \"got $n.\"");
    try (Tmux tmux = new Tmux(box, Shell.BASH, "")) {
      tmux.type("setenv run p --redact -- ./ask");
      tmux.await("Name?");
      tmux.type("you");
      tmux.await("hi you ••••••");
      tmux.keys("C-c");

      assertThat(tmux.await("x.")).contains("got x.");
    }
  }
}
