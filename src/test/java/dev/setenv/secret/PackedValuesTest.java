package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PackedValuesTest extends SandboxTest {
  private final List<String> lines = new ArrayList<>(List.of("[profiles.p]"));
  private Recipients own;

  @BeforeEach
  void encryptEightValues() {
    own = new Recipients(List.of(box.setenv("secret", "key", "public").ok().out().strip()));
    for (int i = 1; i <= 8; i++) {
      lines.add(line(i, i == 2 ? "" : "planted-" + i));
    }
    save();
    box.setenv("allow", "--always").ok();
  }

  private String line(int number, String value) {
    return "V%d = { age = '%s' }".formatted(number, own.encryptValue(Utf8.encode(value)));
  }

  private void save() {
    box.write(".setenv.toml", String.join("\n", lines) + "\n");
  }

  private String export() {
    return box.setenv("export", "p", "--json").ok().out();
  }

  private List<Path> packs() {
    Path folder = box.path("~/.setenv/cache/fetched");
    return Disk.list(folder).stream().map(folder::resolve).toList();
  }

  @Test
  void thePackIsMadeOnceGivesTheSameValuesAndHoldsNoneInTheClear() {
    String first = export();
    assertThat(packs()).hasSize(1);
    String pack = box.read(packs().get(0));

    assertThat(export()).isEqualTo(first).contains("\"V2\": \"\"", "\"V8\": \"planted-8\"");
    assertThat(packs().get(0)).as("a pack that was not used is written anew").hasContent(pack);
    assertThat(box.filesHolding("planted", box.home)).isEmpty();
    assertThat(box.setenv("secret", "audit", "V8").out()).hasLineCount(2);
  }

  @Test
  void aChangedMovedOrDamagedValueIsNeverTakenFromThePack() {
    export();
    lines.set(3, line(3, "changed"));
    save();
    assertThat(export()).contains("\"V3\": \"changed\"");

    String third = lines.get(3);
    lines.set(3, lines.get(4).replace("V4 =", "V3 ="));
    lines.set(4, third.replace("V3 =", "V4 ="));
    save();
    assertThat(export()).contains("\"V4\": \"changed\"");

    lines.set(5, lines.get(5).replace("YWdl", "YWdm"));
    save();
    assertThat(box.setenv("export", "p").failed(1)).contains("cannot decrypt V5");
  }

  @Test
  void anotherKeyGetsNothingFromItAndADamagedPackIsMadeAgain() {
    String first = export();
    box.environment.put("SETENV_AGE_KEY", Identities.generate("").text().reveal());
    assertThat(box.setenv("export", "p").failed(1)).contains("not encrypted for the key");

    box.environment.remove("SETENV_AGE_KEY");
    box.write(packs().get(0), box.read(packs().get(0)).substring(0, 200));
    assertThat(export()).isEqualTo(first);
  }

  @Test
  void anEditDeletesItAndAProtectedProfileHasNone() {
    export();
    box.setenv("add", "p", "PLAIN", "1").ok();
    assertThat(packs()).isEmpty();

    lines.add("_.protect = true");
    save();
    box.setenv("run", "p", "--yes", "--", "true").ok();
    assertThat(packs()).isEmpty();
  }
}
