import dev.setenv.DotenvFile;
import dev.setenv.Profile;
import dev.setenv.SetenvException;
import dev.setenv.VariableRule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Links against every public member that 0.2.0 added. Only its compiled form is run. */
public final class UsesTheNewApi {
  public static void main(String[] args) {
    DotenvFile file = DotenvFile.at(Path.of("/srv/shop/.env.dev"));
    file = file.withEnvironment(Map.of("DB_HOST", "db", "NAME", "shop"));
    Profile profile =
        file.withSchema(
                VariableRule.integer("PORT").min(1).max(65535).describedAs("Where to listen"),
                VariableRule.url("API_URL").required(),
                VariableRule.string("NAME").required().matching("[a-z]+"),
                VariableRule.string("LEVEL").oneOf("info", "debug").orElse("info"),
                VariableRule.number("RATIO"),
                VariableRule.bool("DEBUG"),
                VariableRule.array("HOSTS"),
                VariableRule.json("LIMITS").orElse("{\"rows\": [1, true]}"))
            .load();
    profile.copyToSystemProperties();
    System.out.println(
        List.of(new TreeMap<>(profile), profile.getJson("LIMITS"), System.getProperty("PORT")));
    try {
      file.withSchema(VariableRule.integer("PORT").max(80)).load();
    } catch (SetenvException e) {
      System.out.println("refused");
    }
  }
}
