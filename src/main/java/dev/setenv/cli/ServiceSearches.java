package dev.setenv.cli;

import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLStreamHandler;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Spares the JDK two searches for a service, each of which opens every jar and finds nothing. It
 * has no setting for that, so this needs packages that the launcher opens. Without them, or in a
 * Java that is built differently, the JDK searches as usual.
 */
final class ServiceSearches {
  private ServiceSearches() {}

  static void forestall() {
    // The first cipher makes an http URL, as a mere placeholder.
    URL.setURLStreamHandlerFactory(ServiceSearches::standardHandler);
    // The first program that is started looks for a logger, which by default logs nothing of it.
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandles.privateLookupIn(lookup.ensureInitialized(ProcessBuilder.class), lookup)
          .findStaticVarHandle(ProcessBuilder.class, "LOGGER", System.Logger.class)
          .set((System.Logger) new Silence());
    } catch (ReflectiveOperationException expected) {
      // It is only slower.
    }
  }

  /** The handler that the JDK would end up with; null leaves the choice to the JDK. */
  private static @Nullable URLStreamHandler standardHandler(String protocol) {
    try {
      return protocol.equals("http")
          ? Class.forName("sun.net.www.protocol.http.Handler")
              .asSubclass(URLStreamHandler.class)
              .getConstructor()
              .newInstance()
          : null;
    } catch (ReflectiveOperationException closed) {
      return null;
    }
  }

  private static final class Silence implements System.Logger {
    @Override
    public String getName() {
      return ProcessBuilder.class.getName();
    }

    @Override
    public boolean isLoggable(Level level) {
      return false;
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String text, @Nullable Throwable thrown) {}

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {}
  }
}
