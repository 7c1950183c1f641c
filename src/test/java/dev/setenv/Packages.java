package dev.setenv;

import dev.setenv.io.Disk;
import dev.setenv.testing.Sandbox;
import dev.setenv.text.Utf8;
import java.nio.file.Path;

/** What the package build left in target. */
final class Packages {
  static final String VERSION =
      Utf8.decode(Disk.read(Sandbox.CHECKOUT.resolve("pom.xml"))).split("</?version>")[1];

  private Packages() {}

  /** The package of this version; those of earlier ones may still lie beside it. */
  static Path built(String ending) {
    Path target = Sandbox.CHECKOUT.resolve("target");
    return target.resolve(
        Disk.list(target).stream()
            .filter(name -> name.contains(VERSION) && name.endsWith(ending))
            .findFirst()
            .orElseThrow());
  }
}
