package dev.setenv.secret.store;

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
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities to trust. They are read only when a connection needs them. */
record Certificates(Supplier<List<Certificate>> authorities) {
  private static final Integer DNS_NAME = 2;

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
   * Java's own, and those that OpenSSL's variables name; null if they name none. These are set for
   * all programs at once, so what is of no use here is passed over.
   */
  static @Nullable Certificates added(Map<String, String> environment) {
    List<String> sources =
        Lines.words(
            environment.getOrDefault("SSL_CERT_FILE", "")
                + ":"
                + environment.getOrDefault("SSL_CERT_DIR", ""),
            ':');
    if (sources.isEmpty()) {
      return null;
    }
    return new Certificates(
        () -> {
          List<Certificate> all =
              new ArrayList<>(List.of(((X509TrustManager) managers(null)[0]).getAcceptedIssuers()));
          sources.stream()
              .flatMap(source -> files(Path.of(source)).stream())
              .filter(Files::isRegularFile)
              .filter(Files::isReadable)
              .forEach(file -> all.addAll(parse(Disk.read(file))));
          return all;
        });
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

  TrustManager[] trust() {
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : authorities.get()) {
        store.setCertificateEntry("authority" + store.size(), each);
      }
      return managers(store);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  SSLSocketFactory sockets() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust(), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException e) {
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
      throw new StoreFault(source + " does not hold certificates in PEM form");
    }
    return all;
  }

  private static List<Certificate> parse(byte[] pem) {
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
