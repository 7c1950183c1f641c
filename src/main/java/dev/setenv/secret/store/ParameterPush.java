package dev.setenv.secret.store;

import dev.setenv.text.Utf8;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterMetadata;
import software.amazon.awssdk.services.ssm.model.ParameterStringFilter;
import software.amazon.awssdk.services.ssm.model.ParameterTier;
import software.amazon.awssdk.services.ssm.model.ParameterType;
import software.amazon.awssdk.services.ssm.model.PutParameterRequest;
import software.amazon.awssdk.services.ssm.model.SsmException;

/** Works out the writes of a push to Parameter Store, so that each parameter stays what it is. */
final class ParameterPush {
  private static final int LARGEST_STANDARD = 4 << 10;
  private static final int LARGEST_VALUE = 8 << 10;

  private final SsmClient ssm;
  private final String prefix;
  private final @Nullable String kms;
  private final Map<String, Parameter> existing = new HashMap<>();
  private final Map<String, ParameterMetadata> described = new HashMap<>();

  ParameterPush(SsmClient ssm, String prefix, @Nullable String kms) {
    this.ssm = ssm;
    this.prefix = prefix;
    this.kms = kms;
  }

  /** A request for each name, unless one of them would be refused. */
  Map<String, PutParameterRequest> requests(Store.Change change) {
    if (!prefix.matches("[A-Za-z0-9_./-]+")) {
      throw new StoreFault("the name of a parameter is letters, digits and _.-/");
    }
    ssm.getParametersByPathPaginator(request -> request.path(prefix))
        .forEach(page -> page.parameters().forEach(each -> existing.put(each.name(), each)));
    ParameterStringFilter under =
        ParameterStringFilter.builder().key("Path").option("OneLevel").values(prefix).build();
    ParameterStore.ifAllowed(() ->
        ssm.describeParametersPaginator(request -> request.parameterFilters(under).maxResults(50))
            .forEach(page -> page.parameters().forEach(each -> described.put(each.name(), each))));
    Map<String, PutParameterRequest> requests = new LinkedHashMap<>();
    change
        .set()
        .forEach((name, value) ->
            StoreFault.about(
                name,
                () -> requests.put(name, request(name, value, change.secret().contains(name)))));
    return requests;
  }

  private PutParameterRequest request(String name, String value, boolean secret) {
    String fullName = prefix + "/" + name;
    Parameter old = existing.get(fullName);
    ParameterMetadata settings = described.get(fullName);
    boolean plain = old != null && old.type() != ParameterType.SECURE_STRING;
    String leaveOut = "Leave it out with --exclude " + name;
    int open = value.indexOf("{{");
    if (value.isEmpty()
        || Utf8.length(value) > LARGEST_VALUE
        || (open >= 0 && value.indexOf("}}", open) >= 0)) {
      throw new StoreFault(
          "a parameter cannot be empty, be over 8 KB, or contain {{…}}", leaveOut + ".");
    } else if (old == null && prefix.matches("(?i)/(aws|ssm).*")) {
      throw new StoreFault("AWS reserves names that start with aws or ssm");
    } else if (plain && secret) {
      throw new StoreFault(
          "the value is secret or looks so, and the parameter is not a SecureString",
          leaveOut + ", or delete the parameter so that the push creates it again.");
    } else if (old != null && !plain && settings == null && kms == null) {
      // Left unsaid, the key would become the account's default, which more people can use.
      throw new StoreFault(
          "the parameter exists, and its KMS key could not be looked up",
          "Allow ssm:DescribeParameters, or end the address in ?kms=alias/aws/ssm or your key.");
    } else if (Utf8.length(value) > LARGEST_STANDARD
        && (settings == null
            ? old == null && makesStandard()
            : settings.tier() == ParameterTier.STANDARD)) {
      throw new StoreFault(
          "a value over 4 KB needs the advanced tier, which is charged for",
          leaveOut + ", or give the parameter that tier first.");
    }
    return PutParameterRequest.builder()
        .name(fullName)
        .value(value)
        .type(old == null ? ParameterType.SECURE_STRING : old.type())
        .dataType(old == null ? null : old.dataType())
        .keyId(plain ? null : kms == null && settings != null ? settings.keyId() : kms)
        .tier(settings == null ? null : settings.tierAsString())
        .overwrite(old != null)
        .build();
  }

  /** Whether the account is known to give new parameters the standard tier. */
  private boolean makesStandard() {
    try {
      return "Standard"
          .equals(
              ssm.getServiceSetting(
                      request -> request.settingId("/ssm/parameter-store/default-parameter-tier"))
                  .serviceSetting()
                  .settingValue());
    } catch (SsmException unknown) {
      return false;
    }
  }
}
