package dev.setenv.testing;

import java.nio.file.Path;

/**
 * A certificate that is its own authority, for 127.0.0.1 and {@link #HOST}.
 *
 * @param keystore the same with its key, in PKCS #12 with the password "password"
 */
public record TestCertificate(Path pem, Path key, Path keystore) {
  /** A name that only a test's own hosts file knows. */
  public static final String HOST = "my_vault.test";

  /** A name that only a test's own proxy knows. */
  public static final String PROXIED_HOST = "store.test";

  public static TestCertificate makeIn(Sandbox box) {
    String make =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem"
            + " -out ca.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1,DNS:"
            + HOST
            + ",DNS:"
            + PROXIED_HOST
            + " && openssl pkcs12 -export -in ca.pem -inkey key.pem -out ca.p12 -passout pass:password";
    box.run("sh", "-c", make).ok();
    return new TestCertificate(box.path("ca.pem"), box.path("key.pem"), box.path("ca.p12"));
  }
}
