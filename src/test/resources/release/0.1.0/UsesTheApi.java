import dev.setenv.Difference;
import dev.setenv.DotenvText;
import dev.setenv.Profile;
import dev.setenv.ProjectFiles;
import dev.setenv.Setenv;
import dev.setenv.SetenvException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Links against every public member of the released API. Only its compiled form is run. */
public final class UsesTheApi {
  public static void main(String[] args) {
    Setenv setenv = Setenv.in(Path.of("/srv/shop")).withEnvironment(System.getenv());
    Profile dev = setenv.load("dev");
    print(setenv.profiles(), dev.name(), dev.warnings(), setenv.load().name());
    print(new TreeMap<>(dev), dev.get("PORT"), dev.containsKey("NONE"), dev.entrySet().size());
    print(dev.getString("NOTE"), dev.getUri("API_URL"), dev.getList("HOSTS"));
    print(dev.getInt("PORT"), dev.getLong("PORT"), dev.getDouble("RATIO"), dev.getBoolean("DEBUG"));
    print(dev.getInt("NONE", 1), dev.getLong("NONE", 2), dev.getDouble("NONE", 3));
    print(dev.getBoolean("NONE", true), setenv.trusting().load("prod").get("DB_PASSWORD"));
    for (Difference difference : setenv.diff("dev", "staging")) {
      print(difference.name(), difference.left(), difference.right());
    }
    try {
      setenv.load("none");
    } catch (SetenvException e) {
      print("refused");
    }

    print(DotenvText.parse("A=1\nB=\"${A} 2\"\n"), DotenvText.parse("C=${D}", Map.of("D", "4")));
    print(DotenvText.write(Map.of("A", "two words")));

    ProjectFiles files = ProjectFiles.of(setenv);
    print(files.activeProfile(), files.use("staging"), files.restore(ProjectFiles.Option.FORCE));
    print(files.withTargets("other.env").use("dev", ProjectFiles.Option.RESOLVED));
    print(ProjectFiles.Option.KEEP_BASE, ProjectFiles.Option.ALLOW_PROTECTED);
  }

  private static void print(Object... results) {
    System.out.println(List.of(results));
  }
}
