package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.io.Disk;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The certificate authorities to trust. They are read only when a connection needs them.
 *
 * @param authorities none stands for Java's own settings
 */
record Certificates(Supplier<List<Certificate>> authorities) {
  private static final Integer DNS_NAME = 2;

  /** Where Debian, Fedora, openSUSE and Alpine keep all that the system trusts. */
  private static final List<String> SYSTEM_BUNDLES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/ca-bundle.pem",
          "/etc/ssl/cert.pem");

  private static final String KEYCHAIN = "KeychainStore";

  /** Those of a PEM file, or of a directory of them, and no others. */
  static Certificates in(Path source) {
    return new Certificates(
        () -> required(source.toString(), files(source).stream().map(Disk::read).toList()));
  }

  /** Those in a variable's own text, and no others. */
  static Certificates of(String variable, String pem) {
    return new Certificates(() -> required(variable, List.of(Utf8.encode(pem))));
  }

  /**
   * Java's own, the operating system's, and those that OpenSSL's variables name. These are set for
   * all programs at once, so what is of no use here is skipped.
   */
  static Certificates usual(Map<String, String> environment) {
    String named =
        environment.getOrDefault("SSL_CERT_FILE", "")
            + ":"
            + environment.getOrDefault("SSL_CERT_DIR", "");
    return new Certificates(() -> {
      // A program that gave Java a store of its own has chosen whom it trusts.
      Set<Certificate> all =
          new LinkedHashSet<>(
              System.getProperty("javax.net.ssl.trustStore") == null ? ofSystem() : List.of());
      all.addAll(
          read(Lines.words(named, ':').stream().flatMap(each -> files(Path.of(each)).stream())));
      List<Certificate> javas =
          List.of(((X509TrustManager) managers(null)[0]).getAcceptedIssuers());
      javas.forEach(all::remove);
      return all.isEmpty() ? List.of() : Stream.concat(javas.stream(), all.stream()).toList();
    });
  }

  private static List<Certificate> ofSystem() {
    List<Certificate> all =
        new ArrayList<>(read(SYSTEM_BUNDLES.stream().map(Path::of).filter(Files::exists).limit(1)));
    try {
      // Java lists a certificate of macOS's keychains as an entry only if it is set to be trusted.
      KeyStore keychain = KeyStore.getInstance(KEYCHAIN);
      keychain.load(null, null);
      for (String alias : Collections.list(keychain.aliases())) {
        if (keychain.isCertificateEntry(alias)) {
          all.add(keychain.getCertificate(alias));
        }
      }
    } catch (GeneralSecurityException | IOException expected) {
      // Other systems have no keychain.
    }
    return all;
  }

  private static List<Certificate> read(Stream<Path> files) {
    return files
        .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
        .flatMap(file -> parse(Disk.read(file)).stream())
        .toList();
  }

  /** Checks a trusted certificate for a host with an underscore, which Java's own check refuses. */
  static boolean isFor(String host, SSLSession session) {
    String wildcard = host.indexOf('.') > 0 ? "*" + host.substring(host.indexOf('.')) : host;
    try {
      Collection<List<?>> names =
          ((X509Certificate) session.getPeerCertificates()[0]).getSubjectAlternativeNames();
      return names != null
          && names.stream()
              .filter(name -> DNS_NAME.equals(name.get(0)))
              .map(name -> name.get(1).toString())
              .anyMatch(name -> name.equalsIgnoreCase(host) || name.equalsIgnoreCase(wildcard));
    } catch (SSLPeerUnverifiedException | CertificateParsingException e) {
      return false;
    }
  }

  SSLSocketFactory sockets() {
    List<Certificate> trusted = authorities.get();
    if (trusted.isEmpty()) {
      return HttpsURLConnection.getDefaultSSLSocketFactory();
    }
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : trusted) {
        store.setCertificateEntry("authority" + store.size(), each);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers(store), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static TrustManager[] managers(@Nullable KeyStore store) {
    try {
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory.getTrustManagers();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Certificate> required(String source, List<byte[]> texts) {
    List<Certificate> all = texts.stream().flatMap(text -> parse(text).stream()).toList();
    if (all.isEmpty()) {
      throw new StoreFault(source + " does not contain certificates in PEM form");
    }
    return all;
  }

  /** One by one, so that a certificate that Java cannot read does not spoil its bundle. */
  private static List<Certificate> parse(byte[] pem) {
    List<Certificate> all = new ArrayList<>();
    for (String each : new String(pem, ISO_8859_1).split("(?=-----BEGIN )", -1)) {
      all.addAll(parseOne(each.getBytes(ISO_8859_1)));
    }
    return all;
  }

  private static List<Certificate> parseOne(byte[] pem) {
    try {
      return List.copyOf(
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem)));
    } catch (CertificateException e) {
      return List.of();
    }
  }

  private static List<Path> files(Path source) {
    return Files.isDirectory(source)
        ? Disk.list(source).stream().map(source::resolve).filter(Files::isRegularFile).toList()
        : List.of(source);
  }
}
