package dev.setenv.secret;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Value;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;

/** Starts Java's cryptography ahead of need. That takes as long as all the rest of a switch. */
public final class Ciphers {
  private static final AtomicBoolean PREPARING = new AtomicBoolean();

  private Ciphers() {}

  /** Has another thread load what age uses, if a plan has anything to decrypt. */
  public static void prepareFor(Plan plan) {
    if (hasEncrypted(plan) && !PREPARING.getAndSet(true)) {
      Thread thread = new Thread(Ciphers::load, "setenv-ciphers");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static boolean hasEncrypted(Plan plan) {
    boolean found = false;
    for (Layer layer : plan.layers()) {
      Definition locked = layer.locked();
      for (Definition definition : locked == null ? layer.definitions() : List.of(locked)) {
        found |= definition.value() instanceof Value.Encrypted;
      }
    }
    return found;
  }

  private static void load() {
    try {
      KeyAgreement.getInstance("X25519").getProvider();
      Mac.getInstance("HmacSHA256").getProvider();
      Cipher.getInstance("ChaCha20-Poly1305").getProvider();
    } catch (GeneralSecurityException expected) {
      // Decrypting says so.
    }
  }
}
