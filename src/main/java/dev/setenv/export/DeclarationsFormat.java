package dev.setenv.export;

import dev.setenv.schema.Rule;
import dev.setenv.text.Printable;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** TypeScript declarations for the names of a profile and its schema. It reads no value. */
final class DeclarationsFormat implements Format {
  /** Node's, Next.js's and Vite's own declarations have these, and a second one would clash. */
  private static final Set<String> OF_NODE = Set.of("TZ", "NODE_ENV");

  private static final Set<String> OF_VITE = Set.of("BASE_URL", "MODE", "DEV", "PROD", "SSR");

  @Override
  public String write(Export export) {
    Set<String> names = new LinkedHashSet<>(export.values().keySet());
    names.addAll(export.rules().keySet());
    StringBuilder process = new StringBuilder();
    StringBuilder bundle = new StringBuilder();
    StringBuilder loaded = new StringBuilder();
    for (String name : names) {
      Rule rule = export.rules().get(name);
      boolean certain = export.values().containsKey(name) || (rule != null && rule.required());
      String key = name + (certain ? ": " : "?: ");
      String text = TypeScriptTypes.text(rule);
      String typed = TypeScriptTypes.typed(rule);
      if (!OF_NODE.contains(name)) {
        process.append(field("      ", rule, key + text));
      }
      if (rule != null && rule.isPublic() && !OF_VITE.contains(name)) {
        bundle.append(field("    ", rule, "readonly " + key + (export.typed() ? typed : text)));
      } else if (name.startsWith("VITE_")) {
        // Vite alone publishes it, as text; the plugin does not.
        bundle.append(field("    ", rule, "readonly " + name + "?: " + text));
      }
      loaded.append(field("    ", rule, "readonly " + key + typed));
    }
    return """
    // Written by 'setenv export --format types'.
    export {};

    declare global {
      namespace NodeJS {
        interface ProcessEnv {
    %s    }
      }

      interface ImportMetaEnv {
    %s  }

      interface ImportMeta {
        readonly env: ImportMetaEnv;
      }

      /** What loadEnv() gives. */
      interface SetenvEnv {
    %s  }
    }
    """
        .formatted(process, bundle, loaded);
  }

  private static String field(String indent, @Nullable Rule rule, String declaration) {
    String about = rule == null ? "" : Printable.line(rule.description()).replace("*/", "*\\/");
    return (about.isEmpty() ? "" : indent + "/** " + about + " */\n")
        + indent
        + declaration
        + ";\n";
  }
}
