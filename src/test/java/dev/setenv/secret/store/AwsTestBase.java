package dev.setenv.secret.store;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Request;
import dev.setenv.testing.Moto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** moto, behind a relay that counts requests and plays the faults that moto cannot. */
abstract class AwsTestBase extends StoreTest {
  final String name = Moto.newName();
  final String shop = "aws-ssm://" + name;

  Moto moto;
  Relay relay;

  @BeforeEach
  void point() {
    moto = Moto.shared();
    relay = new Relay(moto.url);
    box.environment.putAll(moto.settings());
    box.environment.put("AWS_ENDPOINT_URL", relay.url());
  }

  @AfterEach
  void stop() {
    if (relay != null) {
      relay.close();
    }
  }

  void put(String key, String value) {
    moto.putParameter("/" + name + "/" + key, value, "SecureString");
  }

  static ResponseDefinitionBuilder error(String type, String message) {
    return StandIn.json(400, "__type", type, "message", message);
  }

  static boolean is(Request request, String action) {
    return request.getHeader("X-Amz-Target").endsWith("." + action);
  }
}
