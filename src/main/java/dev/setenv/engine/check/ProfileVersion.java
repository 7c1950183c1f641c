package dev.setenv.engine.check;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.secret.StoredSecret;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One revision's version of a profile, worked out for comparing. Nothing is run or fetched: each
 * such value is replaced by a token made from its definition. A value that derives from one then
 * differs between two versions exactly if something that it is made from does.
 */
final class ProfileVersion {
  /**
   * What may be read.
   *
   * @param opener gives the plain text of a secret, if it is to be opened
   * @param followed whether a file that a value names may be read into that value
   * @param repository only the files in here can differ between revisions
   */
  record Reading(
      Function<StoredSecret, Optional<byte[]>> opener, Predicate<Path> followed, Path repository) {}

  /** A locked file, and a hash of its plain text. */
  private record OpenedFile(String base64, String text) {}

  /** Random, so that no value can spell a token. */
  private static final String MARK = UUID.randomUUID().toString();

  /**
   * With {@code ?}, two tokens may differ although their values do not. The origin's name follows.
   */
  private static final Pattern TOKEN = Pattern.compile(MARK + "([?!])([A-Z_]+)[0-9a-f]+(<[a-z]+>)");

  private final Workspace workspace;
  private final Reading reading;
  private final IdentityHashMap<Definition, Definition> originals = new IdentityHashMap<>();
  private final Map<String, String> closed = new TreeMap<>();
  private final Map<String, Variable> variables;
  private final Map<String, OpenedFile> opened = new TreeMap<>();

  /** The set has the locked files that stay shut, because the other version's does. */
  ProfileVersion(Workspace workspace, Plan plan, Reading reading, Set<Path> shut) {
    this.workspace = workspace;
    this.reading = reading;
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      layers.add(layer.locked() == null ? layer : open(layer, layer.locked(), shut));
    }
    Plan whole = workspace.reader().withSourceFiles(plan.withLayers(layers));
    List<Layer> comparable = whole.layers().stream().map(this::comparable).toList();
    variables = workspace.reader().inspect(whole.withLayers(comparable)).variables();
  }

  static Optional<StoredSecret> lockedFile(Layer layer) {
    return layer.locked() != null
            && layer.locked().value() instanceof Value.Encrypted(String base64)
        ? Optional.of(StoredSecret.ofFile(layer.file(), base64))
        : Optional.empty();
  }

  Map<String, Variable> variables() {
    return variables;
  }

  /** The locked files and sources whose variables are not known, each with a token. */
  Map<String, String> closed() {
    return closed;
  }

  /** The tokens in a text that may stand for equal values although they differ. */
  static List<String> uncertain(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .filter(token -> token.group(1).equals("?"))
        .map(MatchResult::group)
        .toList();
  }

  /** The origins of the uncertain tokens that only one of two texts has. */
  static Set<Value.Origin> unread(String one, String other) {
    Set<Value.Origin> origins = EnumSet.noneOf(Value.Origin.class);
    TOKEN
        .matcher(one + other)
        .results()
        .filter(token -> token.group(1).equals("?"))
        .filter(token -> one.contains(token.group()) != other.contains(token.group()))
        .forEach(token -> origins.add(Value.Origin.valueOf(token.group(2))));
    return origins;
  }

  /** A variable's definition as it is written. */
  Definition written(Variable variable) {
    return originals.getOrDefault(variable.definition(), variable.definition());
  }

  /** The names of the locked files that have new bytes and the same text. */
  List<String> onlyEncryptedAgainSince(ProfileVersion old) {
    List<String> names = new ArrayList<>();
    opened.forEach((name, file) -> {
      OpenedFile earlier = old.opened.getOrDefault(name, file);
      if (earlier.text().equals(file.text()) && !earlier.base64().equals(file.base64())) {
        names.add(name);
      }
    });
    return names;
  }

  /** A variable with placeholders such as {@code <age>} in the place of tokens. */
  Variable shown(Variable variable) {
    String value = TOKEN.matcher(variable.value()).replaceAll("$3");
    return value.equals(variable.value())
        ? variable
        : new Variable(
            variable.name(),
            variable.effect(),
            value,
            List.of(),
            variable.entries(),
            variable.secret(),
            variable.tainted(),
            false,
            List.of(written(variable)));
  }

  private Layer open(Layer layer, Definition locked, Set<Path> shut) {
    StoredSecret file = lockedFile(layer).orElse(null);
    if (file != null && !shut.contains(layer.file())) {
      byte[] plain = reading.opener().apply(file).orElseThrow();
      opened.put(locked.name(), new OpenedFile(locked.source(), Sha256.of(plain)));
      return Dotenv.parse(workspace.decode(layer.file(), plain)).layer().asSecret();
    } else if (locked.value() instanceof Value.Source(Value.FromFile named)) {
      if (reading.followed().test(named.file())) {
        return layer;
      }
      closed.put(locked.name(), token(locked, true, contentOf(named.file())));
      // As a locked file, it is not read.
      return Layer.unopened(
          Definition.of(locked.name(), new Value.Encrypted(""), locked.location(), ""));
    }
    // Every command has the same name.
    closed.merge(locked.name(), token(locked, file != null, ""), String::concat);
    return layer;
  }

  private Layer comparable(Layer layer) {
    List<Definition> definitions = new ArrayList<>();
    for (Definition each : layer.definitions()) {
      String text = standIn(each);
      Definition changed =
          text == null
              ? each
              : new Definition(
                  each.name(),
                  new Value.Literal(text),
                  each.location(),
                  Mask.TEXT,
                  null,
                  true,
                  each.asFile());
      originals.put(changed, each);
      definitions.add(changed);
    }
    return new Layer(layer.file(), definitions, layer.warnings(), layer.locked());
  }

  /** Null for a value that is worked out as always. */
  private @Nullable String standIn(Definition definition) {
    return switch (definition.value().origin()) {
      case WRITTEN, SOURCE -> null;
      case COMMAND, STORE -> token(definition, false, "");
      case OTHER_PROGRAM -> token(definition, true, "");
      case OTHER_FILE -> {
        Path file = ((Value.FromFile) definition.value()).file();
        yield reading.followed().test(file) ? null : token(definition, true, contentOf(file));
      }
      case KEY -> decrypted(definition);
    };
  }

  private String decrypted(Definition definition) {
    String base64 = ((Value.Encrypted) definition.value()).base64();
    return reading
        .opener()
        .apply(StoredSecret.ofValue(definition.name(), definition.location(), base64))
        .map(Utf8::decode)
        .orElseGet(() ->
            MARK + "?" + Value.Origin.KEY + Sha256.of(base64) + definition.value().placeholder());
  }

  private String contentOf(Path file) {
    return file.startsWith(reading.repository())
        ? workspace.snapshot().read(file).map(Sha256::of).orElse("")
        : "";
  }

  private static String token(Definition definition, boolean uncertain, String more) {
    Value value = definition.value() instanceof Value.Source(Value of) ? of : definition.value();
    return MARK
        + (uncertain ? "?" : "!")
        + value.origin()
        + Sha256.of(definition.source() + more)
        + definition.value().placeholder();
  }
}
