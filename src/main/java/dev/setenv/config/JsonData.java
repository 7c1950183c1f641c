package dev.setenv.config;

import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.StrayText;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON. */
public final class JsonData {
  private final Path file;
  private final JsonParser parser;

  private JsonData(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  public static Data read(TextFile file) {
    try (JsonParser parser =
        new JsonFactory().createParser(ObjectReadContext.empty(), file.text())) {
      return new JsonData(file.path(), parser).document();
    } catch (Failure failure) {
      throw StrayText.explain(failure, file.text());
    }
  }

  private Data document() {
    try {
      if (parser.nextToken() == null) {
        return new Data("", new Location(file, 0), Data.Kind.NULL, "");
      }
      Data root = value("", here(), 0);
      if (parser.nextToken() != null) {
        throw Failure.at(here(), "there is more after the end of the JSON value");
      }
      return root;
    } catch (JacksonException e) {
      // Jackson's own message quotes the text, which may be a secret.
      TokenStreamLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      throw Failure.at(
              new Location(file, at.getLineNr()),
              "this is not valid JSON, at or before column " + at.getColumnNr())
          .advise("Look for a missing quote, comma or brace, a comma too many, or a comment.")
          .causedBy(e);
    }
  }

  private Data value(String key, Location location, int depth) {
    Data.checkDepth(depth, location);
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      Data.Kind kind = token == JsonToken.VALUE_NULL ? Data.Kind.NULL : Data.Kind.TEXT;
      return new Data(key, location, kind, parser.getString());
    }
    boolean list = token == JsonToken.START_ARRAY;
    Data data = new Data(key, location, list ? Data.Kind.LIST : Data.Kind.MAP, "");
    while (!parser.nextToken().isStructEnd()) {
      Location start = here();
      String name = list ? key : parser.currentName();
      if (!list) {
        parser.nextToken();
      }
      data.add(value(name, start, depth + 1));
    }
    return data;
  }

  private Location here() {
    return new Location(file, parser.currentTokenLocation().getLineNr());
  }
}
