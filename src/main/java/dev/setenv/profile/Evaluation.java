package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over a plan, with the external values that are known so far. */
final class Evaluation {
  /** Bounds the work on values that are referred to but then shadowed. */
  private static final int WORK_LIMIT = 16 * Limits.PROFILE_BYTES;

  /** A definition in its place among the others of its name. */
  private static final class Slot {
    final Definition definition;
    final int layer;
    final int position;
    final @Nullable Slot beneath;
    @Nullable Draft value;

    Slot(Definition definition, int layer, int position, @Nullable Slot beneath) {
      this.definition = definition;
      this.layer = layer;
      this.position = position;
      this.beneath = beneath;
    }

    /** This definition and those beneath it, lowest first. */
    List<Definition> definitions() {
      if (beneath == null) {
        return List.of(definition);
      }
      List<Definition> definitions = new ArrayList<>();
      for (Slot each = this; each != null; each = each.beneath) {
        definitions.add(each.definition);
      }
      Collections.reverse(definitions);
      return List.copyOf(definitions);
    }
  }

  private final Plan plan;
  private final Map<String, String> environment;
  private final Set<String> secretNames;
  private final Checkout checkout;
  private final Map<Definition, Secret> fetched;
  private final Map<String, Slot> top = new LinkedHashMap<>();
  private final Map<String, Resolved.Presence> inputs = new LinkedHashMap<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final List<Definition> pending = new ArrayList<>();
  private final List<Slot> trail = new ArrayList<>();
  private final BitSet signed = new BitSet();
  private @Nullable Layer foreign;
  private int nesting;
  private long work;
  private boolean confidential;
  private boolean hasLockedLayer;
  private boolean hasSource;

  Evaluation(
      Plan plan,
      Map<String, String> environment,
      Set<String> secretNames,
      Checkout checkout,
      Map<Definition, Secret> fetched) {
    this.plan = plan;
    this.environment = environment;
    this.secretNames = secretNames;
    this.checkout = checkout;
    this.fetched = fetched;
  }

  Resolved result() {
    stack();
    Map<String, Variable> variables = new LinkedHashMap<>();
    int bytes = 0;
    int nameBytes = "SETENV_VARS".length();
    for (Slot slot : top.values()) {
      if (plan.left().contains(slot.definition.name())) {
        continue;
      }
      Variable variable = variable(slot);
      bytes +=
          Limits.checkValue(
              variable.name(), variable.value(), variable.isFile(), variable.location());
      nameBytes += variable.name().length() + 1;
      if (bytes > Limits.PROFILE_BYTES) {
        throw Limits.tooLarge(variable.location());
      } else if (nameBytes >= Limits.VARIABLE_BYTES) {
        throw Failure.at(variable.location(), "the names together exceed the limit of 128 KiB");
      }
      variables.put(variable.name(), variable);
    }
    return new Resolved(
        plan, variables, inputs, List.copyOf(warnings.values()), confidential || hasLockedLayer);
  }

  /** The definitions of one origin that {@link #result} needed and did not have. */
  List<Definition> pending(Value.Origin origin) {
    List<Definition> matching = new ArrayList<>();
    for (Definition definition : pending) {
      if (definition.value().origin() == origin) {
        matching.add(definition);
      }
    }
    return matching;
  }

  /** A layer that another program encrypted, if {@link #result} needed a value of it. */
  @Nullable Layer pendingForeignLayer() {
    return foreign;
  }

  private void stack() {
    int layerNumber = 0;
    int position = 0;
    for (Layer layer : plan.layers()) {
      layerNumber++;
      signed.set(layerNumber, layer.isSigned());
      hasLockedLayer |= layer.locked() != null;
      hasSource |= layer.locked() != null && layer.locked().value() instanceof Value.Source;
      for (Warning warning : layer.warnings()) {
        warn(warning);
      }
      for (Definition definition : layer.definitions()) {
        String name = definition.name();
        top.put(name, new Slot(definition, layerNumber, position++, top.get(name)));
        if (top.size() > Limits.VARIABLES) {
          throw Limits.tooMany(definition.location());
        }
      }
    }
  }

  private Variable variable(Slot slot) {
    Draft draft = value(slot);
    return new Variable(
        slot.definition.name(),
        draft.effect,
        draft.text(),
        draft.pieces(),
        draft.entries,
        draft.secret,
        draft.tainted,
        draft.evaluated,
        slot.definitions());
  }

  private Draft value(Slot slot) {
    if (slot.value != null) {
      return slot.value;
    }
    Definition definition = slot.definition;
    if (trail.contains(slot)) {
      throw cycle(slot);
    } else if (trail.size() > Limits.DEPTH) {
      throw Limits.tooDeep("references are", trail.get(0).definition.location());
    }
    trail.add(slot);
    Draft draft = evaluate(slot);
    trail.remove(trail.size() - 1);
    work += draft.length();
    if (draft.depth > Limits.DEPTH) {
      throw Limits.tooDeep("references are", definition.location());
    } else if (work > WORK_LIMIT) {
      throw Limits.tooLarge(definition.location());
    }
    if (signed.get(slot.layer)) {
      foreign = plan.layers().get(slot.layer - 1);
    }
    boolean secret = definition.isConfidential() || definition.asFile();
    confidential |= secret || signed.get(slot.layer);
    draft.secret |= secret || secretNames.contains(definition.name());
    draft.name = definition.name();
    slot.value = draft;
    return draft;
  }

  /** What another value sees of a definition. Of a file, that is its path. */
  private Draft seen(Slot slot) {
    Draft draft = value(slot);
    if (!slot.definition.asFile() || draft.effect != Variable.Effect.SET) {
      return draft;
    }
    // A higher layer's file of the same name may be delivered too.
    String name = slot.definition.name();
    return draft.asPath(slot.equals(top.get(name)) ? name : name + "." + slot.layer);
  }

  private Draft evaluate(Slot slot) {
    Definition definition = slot.definition;
    boolean yields =
        plan.yielded().contains(definition.name())
            && !(definition.value() instanceof Value.Entries);
    Value value = yields ? new Value.Default("") : definition.value();
    return switch (value.form()) {
      case LITERAL -> {
        ForeignCiphertext.refuse(definition);
        yield Draft.of(((Value.Literal) value).text());
      }
      case TEMPLATE -> {
        Draft draft = new Draft();
        expand(((Value.Template) value).parts(), slot, draft);
        yield draft;
      }
      case ENTRIES -> extend((Value.Entries) value, slot);
      case PORT -> Draft.of(checkout.port((Value.Port) value, definition));
      case PATH -> Draft.of(((Value.AbsolutePath) value).path().toString());
      case DEFAULT -> outsideOr(definition.name(), ((Value.Default) value).text());
      case UNSET -> Draft.unset();
      case FILE, AGE, FOREIGN, COMMAND, FROM, SOURCE -> external(slot);
    };
  }

  private Draft outsideOr(String name, String fallback) {
    Draft outside = outside(name);
    if (!outside.isSet()) {
      return Draft.of(fallback);
    }
    outside.effect = Variable.Effect.KEEP;
    return outside;
  }

  private Draft external(Slot slot) {
    Definition definition = slot.definition;
    Secret known = fetched.get(definition);
    Draft draft = Draft.of(known == null ? definition.value().placeholder() : known.reveal());
    draft.evaluated = known != null;
    if (known == null) {
      pending.add(definition);
      if (definition.value() instanceof Value.Foreign) {
        foreign = plan.layers().get(slot.layer - 1);
      }
    }
    return draft;
  }

  /** Over the environment's list this only adds entries; over a layer's value it sets it whole. */
  private Draft extend(Value.Entries own, Slot slot) {
    String name = slot.definition.name();
    Draft beneath = slot.beneath == null ? Draft.unset() : seen(slot.beneath);
    Draft draft = new Draft();
    Value.Entries entries = own;
    if (slot.beneath == null
        || beneath.effect == Variable.Effect.EXTEND
        || beneath.effect == Variable.Effect.KEEP) {
      entries =
          new Value.Entries(
              merge(own.prepend(), beneath.entries.prepend()),
              merge(beneath.entries.append(), own.append()));
      draft.effect = Variable.Effect.EXTEND;
      draft.entries = entries;
      beneath = unguarded(name);
    }
    draft.append(String.join(":", entries.prepend()));
    draft.append(draft.length() > 0 && beneath.length() > 0 ? ":" : "");
    draft.append(beneath);
    draft.append(draft.length() > 0 && !entries.append().isEmpty() ? ":" : "");
    draft.append(String.join(":", entries.append()));
    return draft;
  }

  private static List<String> merge(List<String> first, List<String> second) {
    Set<String> merged = new LinkedHashSet<>(first);
    merged.addAll(second);
    return List.copyOf(merged);
  }

  private void expand(List<Part> parts, Slot slot, Draft into) {
    if (++nesting > 2 * Limits.DEPTH) {
      throw Limits.tooDeep("references are", slot.definition.location());
    }
    for (Part part : parts) {
      if (part instanceof Part.Text plain) {
        into.append(plain.text());
      } else if (part instanceof Part.Reference reference) {
        substitute(reference, slot, into);
      } else if (part instanceof Part.Doubt doubt) {
        into.append(doubt.text());
        Definition owner = slot.definition;
        warn(new Warning(owner.location(), owner.name() + " " + doubt.problem()));
      }
      if (into.length() >= Limits.VARIABLE_BYTES) {
        throw Limits.tooLong(slot.definition.name(), slot.definition.location());
      }
    }
    nesting--;
  }

  private void substitute(Part.Reference reference, Slot slot, Draft into) {
    Draft found = referent(reference.name(), slot);
    if (found.effect == Variable.Effect.EXTEND) {
      outside(reference.name());
    }
    String operator = reference.operator();
    String owner = slot.definition.name();
    Location location = slot.definition.location();
    boolean given = found.isSet() && (found.length() > 0 || !operator.startsWith(":"));
    if (given && !(operator.endsWith("+") && found.evaluated)) {
      into.append(found);
    } else if (!found.isSet() && hasLockedLayer) {
      into.append(hasSource ? "<source>" : "<age>");
      into.evaluated = false;
    } else if (operator.endsWith("+")) {
      // Even whether a secret is empty derives from it.
      into.secret |= found.secret;
      expand(given ? reference.argument() : List.of(), slot, into);
    } else if (operator.endsWith("-") || operator.endsWith("=")) {
      expand(reference.argument(), slot, into);
    } else if (operator.endsWith("?")) {
      String why = TemplateParser.spell(reference.argument());
      throw Failure.at(
          location, owner + " needs " + reference.name() + ": " + (why.isEmpty() ? "set it" : why));
    } else {
      into.append(reference.keptIfUnset() ? TemplateParser.spell(List.of(reference)) : "");
      warn(new Warning(location, owner + " " + unsetProblem(reference)));
    }
  }

  private static String unsetProblem(Part.Reference reference) {
    if (reference.braced()) {
      return "refers to " + reference.name() + ", which is not set";
    }
    // The word is not repeated: it is usually the tail of a password.
    return reference.keptIfUnset()
        ? "has a $ that names no variable; it stays as typed"
        : Part.Doubt.DROPPED.problem();
  }

  private Draft referent(String name, Slot from) {
    Slot last = top.get(name);
    if (name.equals(from.definition.name())) {
      return beneath(from);
    } else if (last == null) {
      return outside(name);
    }
    for (Slot each = last; each != null && each.layer == from.layer; each = each.beneath) {
      if (++work > WORK_LIMIT) {
        throw Limits.tooLarge(from.definition.location());
      } else if (each.position < from.position) {
        return seen(each);
      }
    }
    return seen(last);
  }

  private Draft beneath(Slot slot) {
    return slot.beneath == null ? outside(slot.definition.name()) : seen(slot.beneath);
  }

  /** The environment's value, noting that the result depends on there being one. */
  private Draft outside(String name) {
    if (Names.isReserved(name)) {
      String own = checkout.variable(name).orElse(null);
      return own == null ? Draft.unset() : Draft.of(own);
    }
    Draft draft = unguarded(name);
    Resolved.Presence ifSet =
        draft.length() == 0 ? Resolved.Presence.EMPTY : Resolved.Presence.FILLED;
    inputs.put(name, draft.isSet() ? ifSet : Resolved.Presence.UNSET);
    return draft;
  }

  /** The same without the note, for a list that is extended whatever it holds. */
  private Draft unguarded(String name) {
    String value = environment.get(name);
    Draft draft = value == null ? Draft.unset() : new Draft();
    if (value != null && !value.isEmpty()) {
      draft.appendInput(name, value);
      draft.secret = secretNames.contains(name);
      draft.tainted = Mask.looksSecret(name, value);
    }
    return draft;
  }

  private void warn(Warning warning) {
    warnings.put(warning.toString(), warning);
  }

  private Failure cycle(Slot again) {
    StringBuilder chain = new StringBuilder();
    for (Slot slot : trail.subList(trail.indexOf(again), trail.size())) {
      chain.append(slot.definition.name()).append(" -> ");
    }
    return Failure.at(
        again.definition.location(),
        "variables refer to each other in a cycle: " + chain + again.definition.name());
  }
}
