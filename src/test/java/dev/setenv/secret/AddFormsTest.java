package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code add} with a command, a store's address or a template. */
class AddFormsTest extends SecretTest {
  @Test
  void eachFormGoesWhereItCanStandAndAPlainValueStaysText() {
    box.write(".env.dev", "HOST=db\nRUN=old\n");
    project("");
    box.setenv("add", "dev", "URL", "--template", "https://${HOST}/\"x\"").ok();
    box.setenv("add", "dev", "RUN", "--command", "echo \"it's\" run").ok();
    assertThat(box.setenv("add", "dev", "TEXT", "$(touch ran)").ok().err()).contains("--command");
    assertThat(box.setenv("run", "dev", "--", "printenv", "URL", "RUN", "TEXT").ok().lines())
        .containsExactly("https://db/\"x\"", "it's run", "$(touch ran)");
    assertThat(box.path("ran")).doesNotExist();
    box.setenv("add", "dev", "KEY", "--from=vault://shop/db#password").ok();
    assertThat(box.read(".env.dev")).contains("URL=").doesNotContain("RUN");
    assertThat(box.read(".setenv.toml")).contains("KEY = { from = \"vault://shop/db#password\" }");
  }

  @Test
  void aLockedProfileTakesThemWithoutBeingUnlocked() {
    box.write(".env.dev", "HOST=db\nRUN=old\n");
    project("");
    box.setenv("secret", "lock", "dev").ok();
    box.setenv("add", "dev", "URL", "--template", "https://${HOST}").ok();
    box.setenv("add", "dev", "RUN", "--command", "echo new").ok();
    assertThat(values("dev")).containsEntry("URL", "https://db").containsEntry("RUN", "new");
    assertThat(box.read(".setenv.toml")).doesNotContain("URL");
  }

  @Test
  void aWrongCallChangesNothing() {
    project("[profiles.dev]\n");
    for (List<String> rest :
        List.of(List.of("value", "--command=x"), List.of("--secret", "--template=x"))) {
      box.setenv("add", "dev", "A", rest.get(0), rest.get(1)).failed(2);
    }
    assertThat(box.setenv("add", "dev", "A", "--from", PLANTED).failed(1))
        .contains("not the address of a store")
        .doesNotContain(PLANTED);
    assertThat(box.read(".setenv.toml")).isEqualTo("[profiles.dev]\n");
  }
}
