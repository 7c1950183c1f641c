package dev.setenv.workspace;

import static java.util.Objects.requireNonNull;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.SopsBinary;
import dev.setenv.project.SourceText;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Opens the layers of a plan whose values are not in the project's own files in the clear. */
final class Sources {
  private Sources() {}

  /** The plan with the files that are its sources read, which takes no key. */
  static Plan withFiles(Plan plan, Workspace workspace) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      Definition locked = layer.locked();
      if (locked != null
          && locked.value() instanceof Value.Source source
          && source.of() instanceof Value.FromFile named) {
        byte[] content = workspace.snapshot().read(named.file()).orElse(null);
        if (content == null) {
          throw Failure.at(
              locked.location(), "cannot read this source: there is no file " + named.file());
        }
        layers.add(SourceText.ofFile(workspace.decode(named.file(), content)));
      } else {
        layers.add(layer);
      }
    }
    return plan.withLayers(layers);
  }

  /** See {@link Opener}. */
  @SuppressWarnings("ReferenceEquality") // Two sources may be written alike.
  static Plan open(Plan plan, Layer closed, Lookup secrets, Map<String, String> environment) {
    Layer opened = open(closed, secrets, environment);
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : plan.layers()) {
      layers.add(layer == closed ? opened : layer);
    }
    return plan.withLayers(layers);
  }

  private static Layer open(Layer layer, Lookup secrets, Map<String, String> environment) {
    for (Definition each : layer.definitions()) {
      if (each.value() instanceof Value.Foreign file) {
        return SourceText.decrypted(layer, file, secrets.fetch(List.of(each), environment).get(0));
      }
    }
    Definition source = requireNonNull(layer.locked());
    Secret text = secrets.fetch(List.of(source), environment).get(0);
    return SopsBinary.isWhole(source)
        ? SopsBinary.opened(source, text)
        : SourceText.ofOutput(source, text);
  }
}
