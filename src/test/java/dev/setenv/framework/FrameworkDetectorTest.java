package dev.setenv.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recognising a framework from a project's manifests. */
class FrameworkDetectorTest extends SandboxTest {
  private @Nullable Framework in(String directory) {
    return FrameworkDetector.in(box.path(directory).normalize())
        .map(FrameworkDetector.Found::framework)
        .orElse(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          package.json     | {"devDependencies": {"vite": "8"}}                        | VITE
          package.json     | {"dependencies": {"vite": "8", "next": "16"}}             | NEXT
          package.json     | {"devDependencies": {"vite": "8", "nuxt": "4"}}           | NUXT
          package.json     | {"dependencies": {"vite": "8", "astro": "7"}}             | ASTRO
          package.json     | {"dependencies": {"vite": "8", "@sveltejs/kit": "3"}}     | SVELTEKIT
          package.json     | {"dependencies": {"dotenv": "18", "expo": "56"}}          | EXPO
          package.json     | {"dependencies": {"react-scripts": "5"}}                  | CREATE_REACT_APP
          package.json     | {"dependencies": {"express": "5", "dotenv": "18"}}        | NPM_DOTENV
          package.json     | {"dependencies": {"dotenv": "18", "dotenv-expand": "13"}} | OTHER_DOTENV
          package.json     | {"dependencies": {"dotenv": "18", "dotenv-flow": "4"}}    | DOTENV
          package.json     | {"name": "next", "scripts": {"vite": "vite"}}             |
          package.json     | {"dependencies": {"next-tick": "1"                        |
          composer.json    | {"require": {"symfony/dotenv": "7"}}                      | SYMFONY
          composer.json    | {"require": {"laravel/framework": "12"}}                  | LARAVEL
          composer.json    | {"require": {"vlucas/phpdotenv": "5"}}                    | PHP_DOTENV
          Gemfile          | gem "rails"; gem 'dotenv-rails'                           | RAILS
          Gemfile          | gem "rails"; gem "dotenv"                                 | RAILS
          Gemfile          | gem "sinatra"; gem "dotenv"                               | RUBY_DOTENV
          Gemfile          | gem "rails" # gem "dotenv-rails"                          |
          requirements.txt | Python_Dotenv==1.0                                        | PYTHON_DOTENV
          requirements.txt | flask~python-dotenv~                                      | PYTHON_DOTENV
          pyproject.toml   | dependencies = ["flask", "python-dotenv>=1"]              | PYTHON_DOTENV
          pyproject.toml   | description = "dotenv"~keywords = ["dotenv"]              |
          Pipfile          | [packages]~django-environ = "*"                           | OTHER_DOTENV
          Cargo.toml       | [dependencies]~dotenvy = "0.15"                           | OTHER_DOTENV
          go.mod           | github.com/joho/godotenv v1.5.1                           | OTHER_DOTENV
          go.mod           | github.com/joho/godotenv v1.5.1 // indirect               |
          pom.xml          | <artifactId>dotenv-java</artifactId>                      | OTHER_DOTENV
          pom.xml          | <!-- no dotenv~<artifactId>dotenv-java</artifactId> -->   |
          build.gradle     | implementation 'me.paulschwarz:spring-dotenv:4'           | OTHER_DOTENV
          build.gradle     | // implementation 'me.paulschwarz:spring-dotenv:4'        |
          compose.yaml     | services: {web: {build: .}, db: {image: postgres}}        | COMPOSE
          compose.yaml     | x: &x {env_file: .env}~services: {web: {<<: *x}}          | COMPOSE
          compose.yaml     | services: {db: {image: "postgres:18", env_file: .env}}    |
          compose.yaml     | services: [                                               |
          """)
  void aManifestShowsTheLoader(String manifest, String text, @Nullable Framework expected) {
    box.write(manifest, text.replace('~', '\n') + "\n");
    assertThat(in(".")).isEqualTo(expected);
  }

  @Test
  void whatOnlyTheRootListsCountsInAnAppThatUsesIt() {
    box.write(".git/HEAD", "");
    box.write("package.json", "{\"devDependencies\": {\"vite\": \"8\", \"next\": \"16\"}}");
    box.write("apps/config/vite.config.ts", "");
    box.write(
        "apps/script/package.json",
        "{\"scripts\": {\"a\": \"${X}\", \"b\": \"tsc && next build\"}}");
    box.write("apps/tests/package.json", "{\"scripts\": {\"vite\": \"vitest\"}}");
    box.write("apps/unlisted/astro.config.mjs", "");
    assertThat(FrameworkDetector.in(box.path("apps/config")))
        .contains(new FrameworkDetector.Found(Framework.VITE, "../../package.json"));
    assertThat(in("apps/script")).isEqualTo(Framework.NEXT);
    assertThat(in("apps/tests")).isNull();
    assertThat(in("apps/unlisted")).isNull();
  }
}
