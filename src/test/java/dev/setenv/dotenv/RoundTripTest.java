package dev.setenv.dotenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.profile.Framework;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest extends SandboxTest {
  @ParameterizedTest
  @EnumSource(Framework.class)
  void eachLoaderReadsWhatWeWrite(Framework framework) {
    String text = DotenvQuoting.line("A", "one two");
    assertThat(new Loaders(box).read(framework, List.of(text)).get(0).orElseThrow())
        .containsEntry("A", "one two");
  }
}
