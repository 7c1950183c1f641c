package dev.setenv.imports;

import dev.setenv.profile.Limits;
import dev.setenv.profile.Part;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a script's assignment into a value that means the same where order does not count. A
 * reference stays one if it means the variable's final value; any other is written out.
 */
final class Flattening {
  private static final int WORK_LIMIT = 16 * Limits.PROFILE_BYTES;

  /** In characters copied, which is how work is counted. */
  private static final int PART_COST = 32;

  private final Sequence sequence;
  private final @Nullable Path base;
  private final Map<Sequence.Step, Value> values = new HashMap<>();
  private boolean writesAllOut;
  private int depth;
  private long work;

  /** The base is a dotenv file that will lie beneath the values, if there is one. */
  Flattening(Sequence sequence, @Nullable Path base) {
    this.sequence = sequence;
    this.base = base;
  }

  static Optional<String> known(Sequence sequence, Sequence.Step step) {
    Flattening flattening = new Flattening(sequence, null);
    flattening.writesAllOut = true;
    try {
      return flattening.value(step) instanceof Value.Literal literal
          ? Optional.of(literal.text())
          : Optional.empty();
    } catch (Failure unknown) {
      return Optional.empty();
    }
  }

  /** Fails if no value can say the same. */
  Value value(Sequence.Step step) {
    Value value = values.get(step);
    if (value == null) {
      value =
          step.effect == Sequence.Effect.UNSET
              ? new Value.Unset()
              : spellable(flatten(step.parts, step, step), step);
      values.put(step, value);
    }
    return value;
  }

  private static Value spellable(List<Part> parts, Sequence.Step step) {
    if (parts.isEmpty() || (parts.size() == 1 && parts.get(0) instanceof Part.Text)) {
      return new Value.Literal(parts.isEmpty() ? "" : ((Part.Text) parts.get(0)).text());
    }
    Value template = new Value.Template(parts);
    if (!TemplateParser.parse(TemplateParser.spell(parts), false, step.location).equals(template)) {
      throw Failure.at(
          step.location,
          step.name + " has a \\ or } beside a reference, which a template cannot express");
    }
    return template;
  }

  private List<Part> flatten(List<Part> parts, Sequence.Step step, Sequence.Step owner) {
    if (depth >= 2 * Limits.DEPTH || work > WORK_LIMIT) {
      throw Failure.at(owner.location, owner.name + " is built from too many references");
    }
    depth++;
    try {
      List<Part> flat = new ArrayList<>();
      for (Part part : parts) {
        work += PART_COST;
        for (Part each :
            part instanceof Part.Reference reference
                ? follow(reference, step, owner)
                : List.of(part)) {
          append(flat, each);
        }
      }
      return flat;
    } finally {
      depth--;
    }
  }

  private void append(List<Part> parts, Part part) {
    int last = parts.size() - 1;
    work += PART_COST;
    if (part instanceof Part.Doubt doubt && doubt.isDoubledDollar()) {
      append(parts, new Part.Text(doubt.text()));
    } else if (!(part instanceof Part.Text text)) {
      parts.add(part);
    } else if (last >= 0 && parts.get(last) instanceof Part.Text before) {
      work += text.text().length();
      parts.set(last, new Part.Text(before.text() + text.text()));
    } else if (!text.text().isEmpty()) {
      parts.add(part);
    }
  }

  private List<Part> follow(Part.Reference reference, Sequence.Step step, Sequence.Step owner) {
    String name = reference.name();
    boolean own = name.equals(owner.name);
    Sequence.Step target = step.referents.get(name);
    if (target == null) {
      return outside(reference, step, owner);
    } else if (target.effect == Sequence.Effect.UNKNOWN) {
      throw Failure.at(
          owner.location, owner.name + " needs " + name + ", which is not carried over");
    }
    boolean isFinal = !own && target.effect == Sequence.Effect.SET && sequence.isLatest(target);
    if (!writesAllOut && (isFinal || (own && base != null && base.equals(target.dotenv)))) {
      if (isFinal) {
        requireCarried(target, owner);
      }
      return List.of(
          new Part.Reference(
              name, true, reference.operator(), flatten(reference.argument(), step, owner)));
    }
    List<Part> value = flatten(target.parts, target, owner);
    String operator = reference.operator();
    boolean unset = target.effect == Sequence.Effect.UNSET;
    boolean alternate = operator.endsWith("+");
    if (operator.isEmpty()
        || value.stream().anyMatch(part -> part instanceof Part.Text || part.equals(Sequence.ROOT))
        || (!unset && !operator.startsWith(":"))) {
      return alternate ? flatten(reference.argument(), step, owner) : value;
    } else if (value.isEmpty() && !operator.endsWith("?")) {
      return alternate ? value : flatten(reference.argument(), step, owner);
    }
    throw earlier(owner, name);
  }

  private void requireCarried(Sequence.Step target, Sequence.Step owner) {
    try {
      value(target);
    } catch (Failure failure) {
      throw sequence.looksAhead
          ? failure
          : Failure.at(
              owner.location, owner.name + " needs " + target.name + ", which is not carried over");
    }
  }

  private List<Part> outside(Part.Reference reference, Sequence.Step step, Sequence.Step owner) {
    String name = reference.name();
    boolean assigned =
        sequence.latest(name).filter(last -> last.effect != Sequence.Effect.LOCAL).isPresent();
    if (sequence.root != null && reference.equals(Sequence.ROOT)) {
      return writesAllOut ? Sequence.text(sequence.root) : List.of(reference);
    } else if (writesAllOut && name.equals("HOME") && sequence.environment.containsKey(name)) {
      return Sequence.text(sequence.environment.get(name));
    } else if (assigned
        && !name.equals(owner.name)
        && (!sequence.looksAhead || name.equals(step.name))) {
      throw earlier(owner, name);
    }
    // In a script a name that is not set is empty, and no cause for a warning.
    boolean quiet =
        !sequence.looksAhead
            && reference.braced()
            && reference.operator().isEmpty()
            && !sequence.environment.containsKey(name);
    return List.of(
        new Part.Reference(
            name,
            reference.braced(),
            quiet ? ":-" : reference.operator(),
            flatten(reference.argument(), step, owner)));
  }

  private static Failure earlier(Sequence.Step owner, String name) {
    return Failure.at(
        owner.location,
        owner.name + " needs the value that " + name + " had before it was set again");
  }
}
