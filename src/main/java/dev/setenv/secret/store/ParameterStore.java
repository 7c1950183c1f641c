package dev.setenv.secret.store;

import dev.setenv.shell.Change;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.ssm.SsmClientBuilder;
import software.amazon.awssdk.services.ssm.model.GetParametersResponse;
import software.amazon.awssdk.services.ssm.model.ParameterNotFoundException;
import software.amazon.awssdk.services.ssm.model.ParameterVersionNotFoundException;
import software.amazon.awssdk.services.ssm.model.PutParameterRequest;
import software.amazon.awssdk.services.ssm.model.SsmException;

/** AWS Systems Manager Parameter Store. The entries of a prefix are the parameters right below. */
final class ParameterStore implements Store {
  private static final int NAMES_IN_A_CALL = 10;
  private static final int DEEPEST = 15;
  private static final int MOST_NESTED = 100;

  private final AwsSession<SsmClientBuilder, SsmClient> session;

  ParameterStore(Map<String, String> environment) {
    session = new AwsSession<>(CloudStores.AWS_PARAMETERS, SsmClient::builder, environment);
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    List<List<Address>> batches = new ArrayList<>();
    Map<String, List<Address>> byRegion = new LinkedHashMap<>();
    for (Address address : addresses) {
      StoreFault.about(
          address,
          () -> {
            address.segments(
                1, DEEPEST + (AwsSession.isArn(address) ? 1 : 0), "aws-ssm://PREFIX/NAME");
            if (AwsSession.isArn(address)) {
              batches.add(List.of(address));
            } else {
              byRegion.computeIfAbsent(region(address), key -> new ArrayList<>()).add(address);
            }
          });
    }

    for (List<Address> all : byRegion.values()) {
      for (int from = 0; from < all.size(); from += NAMES_IN_A_CALL) {
        batches.add(all.subList(from, Math.min(all.size(), from + NAMES_IN_A_CALL)));
      }
    }
    Parallel.each(
        batches, batch -> StoreFault.about(batch.get(0), () -> getBatch(batch, found, absent)));
  }

  private void getBatch(
      List<Address> batch,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    List<String> names = batch.stream().map(ParameterStore::selector).distinct().toList();
    Map<String, String> values =
        session.call(
            region(batch.get(0)),
            ssm -> AwsSession.isArn(batch.get(0)) ? byArn(ssm, names.get(0)) : byNames(ssm, names));
    for (Address address : batch) {
      String value = values.get(rooted(selector(address)));
      if (value == null) {
        absent.accept(
            address,
            new StoreFault(
                "there is no parameter " + selector(address),
                "Check the name, the region and the account."));
      } else {
        found.accept(address, value);
      }
    }
  }

  private static Map<String, String> byNames(SsmClient ssm, List<String> names) {
    GetParametersResponse response =
        ssm.getParameters(request -> request.names(names).withDecryption(true));
    if (response.parameters().isEmpty() && response.invalidParameters().isEmpty()) {
      throw new StoreFault("the answer names no parameter", "Check the endpoint.");
    }
    Map<String, String> values = new HashMap<>();
    for (var parameter : response.parameters()) {
      values.put(
          rooted(parameter.name()) + Objects.toString(parameter.selector(), ""), parameter.value());
    }
    return values;
  }

  /** Asked for alone, as parameters of several accounts can have one name. */
  private static Map<String, String> byArn(SsmClient ssm, String arn) {
    try {
      return Map.of(
          rooted(arn),
          ssm.getParameter(request -> request.name(arn).withDecryption(true)).parameter().value());
    } catch (ParameterNotFoundException | ParameterVersionNotFoundException e) {
      return Map.of();
    }
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    if (AwsSession.isArn(address)) {
      return;
    }
    String prefix = prefix(address);
    session.call(
        region(address),
        ssm -> {
          ssm
              .getParametersByPathPaginator(request -> request.path(prefix).withDecryption(true))
              .stream()
              .flatMap(page -> page.parameters().stream())
              .forEach(
                  each -> found.accept(new Entry(leaf(each.name()), each.value(), each.name())));
          if (wanted.others()) {
            ifAllowed(() -> listNested(ssm, prefix, found));
          }
          return prefix;
        });
  }

  /** Not decrypted, as the parameters further down may be under keys of other people. */
  private static void listNested(SsmClient ssm, String prefix, Consumer<Entry> found) {
    ssm.getParametersByPathPaginator(request -> request.path(prefix).recursive(true)).stream()
        .flatMap(page -> page.parameters().stream())
        .map(each ->
            new Entry(rooted(each.name()).substring(prefix.length() + 1), null, each.name()))
        .filter(entry -> entry.name().contains("/"))
        .limit(MOST_NESTED)
        .forEach(found);
  }

  @Override
  public void check(Address address, Change change) {
    requests(address, change);
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    String region = region(address);
    requests(address, change)
        .forEach((name, request) -> {
          StoreFault.about(name, () -> session.call(region, ssm -> ssm.putParameter(request)));
          done.accept(name);
        });
    String prefix = prefix(address);
    for (String name : change.delete()) {
      StoreFault.about(
          name, () -> done.accept(session.call(region, ssm -> delete(ssm, prefix + "/" + name))));
    }
  }

  private Map<String, PutParameterRequest> requests(Address address, Change change) {
    if (AwsSession.isArn(address)) {
      throw new StoreFault("AWS takes no ARN for a write", "Push to aws-ssm://PREFIX.");
    }
    String kms = address.options("region", "kms").get("kms");
    return session.call(
        region(address), ssm -> new ParameterPush(ssm, prefix(address), kms).requests(change));
  }

  /** Makes a call that the work can do without. */
  static void ifAllowed(Runnable call) {
    try {
      call.run();
    } catch (SsmException e) {
      if (!"AccessDeniedException".equals(e.awsErrorDetails().errorCode())) {
        throw e;
      }
    }
  }

  private static String delete(SsmClient ssm, String name) {
    try {
      ssm.deleteParameter(request -> request.name(name));
      return leaf(name);
    } catch (ParameterNotFoundException alreadyGone) {
      return leaf(name);
    }
  }

  /** A name in a hierarchy starts with a slash; one outside any need not. */
  private static String selector(Address address) {
    String name = String.join("/", Lines.words(address.path() + "/" + address.key(), '/'));
    boolean inHierarchy = name.contains("/") || address.path().startsWith("/");
    return inHierarchy && !AwsSession.isArn(address) ? "/" + name : name;
  }

  private static String prefix(Address address) {
    return "/" + String.join("/", address.segments(1, DEEPEST - 1, "aws-ssm://PREFIX"));
  }

  private static String region(Address address) {
    return AwsSession.region(address, "region", "kms");
  }

  private static String rooted(String name) {
    return name.startsWith("/") ? name : "/" + name;
  }

  private static String leaf(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
