package dev.setenv.secret.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.io.TextFile;
import dev.setenv.profile.Mask;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Looks through the content of files for secrets. One can serve several threads. */
public final class Detector {
  /** On a line, or in a comment that is alone on the line above, this lets it pass. */
  public static final String ALLOW = "setenv:allow";

  /** How far past its prefix a shape is followed. */
  private static final int REACH = 4096;

  private static final String KNOWN = "known-value";
  private static final int LONGEST_SHOWN = 11;
  private static final String SIGNED = "X-Amz-Credential=";
  private static final Pattern EXPIRY = Pattern.compile("\"exp\": ?([0-9]{1,12})[,} ]");

  private final Needles<Shape> needles = new Needles<>();
  private final Map<String, Pattern> patterns = new ConcurrentHashMap<>();
  private final KnownValues known;
  private final Instant now;

  public Detector(KnownValues known, Instant now) {
    this.now = now;
    this.known = known;
    known
        .names()
        .forEach(
            (text, name) -> needles.add(text, new Shape(KNOWN, "the value of " + name, "", "")));
    Shape.all().forEach(shape -> needles.add(shape.prefix(), shape));
  }

  /** At most one leak for each line, in their order. */
  public List<Leak> scan(String file, byte[] stored) {
    byte[] content = asUtf8(stored);
    List<Needles.Hit<Shape>> hits = new ArrayList<>();
    needles.find(
        content,
        hit -> {
          if (hit.tag().rule().equals(KNOWN) || fits(hit, content)) {
            hits.add(hit);
          }
        });
    List<Leak> inEnvFile = EnvFileRule.check(file, content, known);
    if (hits.isEmpty() && inEnvFile.isEmpty()) {
      return List.of();
    }
    String text = new String(content, StandardCharsets.ISO_8859_1);
    SortedMap<Integer, Leak> byLine = new TreeMap<>();
    int line = 1;
    int counted = 0;
    for (Needles.Hit<Shape> hit : hits) {
      line += Lines.breaks(text, counted, hit.start());
      counted = hit.start();
      byLine.putIfAbsent(line, leak(file, line, hit.tag()));
    }
    inEnvFile.forEach(leak -> byLine.putIfAbsent(leak.line(), leak));
    List<String> lines = text.lines().toList();
    return byLine.values().stream().filter(each -> !isAllowed(lines, each.line())).toList();
  }

  private static Leak leak(String file, int line, Shape shape) {
    String prefix = shape.prefix();
    boolean tells = prefix.length() <= LONGEST_SHOWN && !prefix.matches("[:-].*");
    return new Leak(
        file, line, shape.rule(), shape.description(), (tells ? prefix : "") + Mask.TEXT);
  }

  private boolean fits(Needles.Hit<Shape> hit, byte[] content) {
    Shape shape = hit.tag();
    if (isWordCharacter(content[hit.start()]) && continuesWord(content, hit.start())) {
      return false;
    }
    Matcher matcher =
        patterns
            .computeIfAbsent(shape.rest(), Pattern::compile)
            .matcher(
                new String(
                    content,
                    hit.end(),
                    Math.min(REACH, content.length - hit.end()),
                    StandardCharsets.ISO_8859_1));
    if (!matcher.lookingAt()) {
      return false;
    }
    String secret = matcher.group(matcher.groupCount());
    if ((shape.hasSamples() && known.isPublic(secret))
        || (shape.rule().equals(Shape.JWT) && hasExpired(matcher.group()))
        || (shape.rule().equals(Shape.AWS_KEY_ID) && isInSignedUrl(content, hit.start()))) {
      return false;
    } else if (shape.rule().equals(Shape.URL_PASSWORD)) {
      return Plausible.isDistinctive(secret) && !secret.toLowerCase(Locale.ROOT).contains("passw");
    }
    // Lower-case words with such a prefix are names in code.
    return shape.rule().equals(Shape.PRIVATE_KEY)
        || (!Plausible.isPlaceholder(secret) && !secret.matches("[a-z_.-]*"));
  }

  /** Documentation is full of tokens that ran out years ago. */
  private boolean hasExpired(String token) {
    try {
      byte[] claims = Base64.getUrlDecoder().decode(Lines.fields(token, '.').get(1));
      Matcher expiry = EXPIRY.matcher(new String(claims, UTF_8));
      return expiry.find() && Long.parseLong(expiry.group(1)) < now.getEpochSecond();
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  /** Such a link is made to be shared, and names its key without giving it away. */
  private static boolean isInSignedUrl(byte[] content, int start) {
    int from = Math.max(0, start - SIGNED.length());
    return new String(content, from, start - from, UTF_8).equalsIgnoreCase(SIGNED);
  }

  /** Inside a longer word or a run of base64 a prefix is chance; after \n or %3D it is not. */
  private static boolean continuesWord(byte[] content, int start) {
    return start > 0
        && isWordCharacter(content[start - 1])
        && !(start > 1 && content[start - 2] == '\\')
        && !(start > 2 && content[start - 3] == '%');
  }

  private static boolean isWordCharacter(byte b) {
    return b > 0 && Character.isLetterOrDigit(b);
  }

  private static boolean isAllowed(List<String> lines, int line) {
    String above = line < 2 ? "" : lines.get(line - 2);
    int mark = above.indexOf(ALLOW);
    return lines.get(line - 1).contains(ALLOW)
        || (mark >= 0
            && above.substring(0, mark).chars().noneMatch(c -> isWordCharacter((byte) c)));
  }

  /** Other encodings have their tokens in ASCII already; UTF-16 does not. */
  private static byte[] asUtf8(byte[] content) {
    if (content.length < 2 || (content[0] > 0 && content[1] > 0)) {
      return content;
    }
    try {
      TextFile decoded = TextFile.decode(Path.of(""), content);
      return decoded.text().getBytes(UTF_8);
    } catch (Failure notText) {
      return content;
    }
  }
}
