package dev.setenv.secret;

import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys that ssh itself tries, so that a teammate who is added by one has nothing to set up. */
final class SshDirectory {
  private final List<Identities> keys = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  SshDirectory(Path home) {
    for (String name : List.of("id_ed25519", "id_rsa")) {
      Path file = home.resolve(".ssh").resolve(name);
      try {
        if (Files.isRegularFile(file)) {
          keys.add(Identities.read(file, Disk.read(file)));
        }
      } catch (Failure failure) {
        problems.add(failure.problem() + ".");
      }
    }
  }

  Optional<Identities> keyFor(Ciphertext ciphertext) {
    return keys.stream().filter(key -> key.isNamedIn(ciphertext)).findFirst();
  }

  boolean holds(String publicKey) {
    return keys.stream().anyMatch(key -> key.publicKeys().contains(publicKey));
  }

  /** Why keys that are there could not be tried; empty if all could. */
  String problems() {
    return String.join("\n", problems);
  }
}
