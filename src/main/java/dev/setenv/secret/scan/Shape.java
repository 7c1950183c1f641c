package dev.setenv.secret.scan;

import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;

/**
 * What one kind of secret looks like.
 *
 * @param prefix the text that it starts with, of three bytes or more
 * @param rest what must follow the prefix; its first group, if it has one, is the secret itself
 */
record Shape(String rule, String description, String prefix, String rest) {
  private static final String WORD = "[A-Za-z0-9]";
  private static final String URL_SAFE = "[A-Za-z0-9_-]";
  private static final String END = "(?![A-Za-z0-9])";
  private static final String GIVEN = "[\"']?[ \\t]{0,9}[=:][ \\t]{0,9}[\"']?";

  static final String PRIVATE_KEY = "private-key";
  static final String URL_PASSWORD = "url-password";
  static final String JWT = "jwt";
  static final String AWS_KEY_ID = "aws-key-id";

  /** Whether projects share samples of it on purpose. A live key in an example is still a leak. */
  boolean hasSamples() {
    return rule.equals(URL_PASSWORD) || rule.equals(JWT) || prefix.endsWith("_test_");
  }

  static List<Shape> all() {
    List<Shape> all = new ArrayList<>();
    add(all, AWS_KEY_ID, "an AWS access key ID", "AKIA ASIA", "[A-Z2-7]{16}" + END);
    add(
        all,
        "aws-secret-key",
        "an AWS secret key",
        "aws_secret_access_key AWS_SECRET_ACCESS_KEY SecretAccessKey secretAccessKey",
        GIVEN + "([A-Za-z0-9/+]{40})" + END);
    add(all, "azure-key", "an Azure storage key", "AccountKey=", "[A-Za-z0-9/+]{86}==");
    add(all, "google-key", "a Google API key", "AIza", URL_SAFE + "{35}" + END);
    add(all, "google-secret", "a Google client secret", "GOCSPX-", URL_SAFE + "{28}");
    add(all, "google-token", "a Google access token", "ya29.", "[A-Za-z0-9._-]{50,}");
    add(all, "github-token", "a GitHub token", "ghp_ gho_ ghu_ ghs_ ghr_", WORD + "{36,}");
    add(all, "github-token", "a GitHub token", "github_pat_", "[A-Za-z0-9_]{60,}");
    add(all, "gitlab-token", "a GitLab token", "glpat- gldt- glrt-", URL_SAFE + "{20,}");
    add(
        all,
        "slack-token",
        "a Slack token",
        "xoxb- xoxp- xoxa- xapp-",
        "[0-9]" + URL_SAFE + "{23,}");
    add(
        all,
        "slack-webhook",
        "a Slack webhook",
        "hooks.slack.com/services/",
        "T[A-Z0-9]{7,}/B[A-Z0-9]{7,}/(" + WORD + "{24})");
    add(all, "stripe-key", "a Stripe key", "sk_live_ rk_live_ sk_test_ rk_test_", WORD + "{24,}");
    add(all, "webhook-secret", "a webhook signing secret", "whsec_", "[A-Za-z0-9/+]{32,}");
    add(all, "openai-key", "an OpenAI key", "sk-proj- sk-svcacct- sk-admin-", URL_SAFE + "{40,}");
    add(all, "openai-key", "an OpenAI key", "sk-", WORD + "{48}" + END);
    add(all, "anthropic-key", "an Anthropic key", "sk-ant-", URL_SAFE + "{40,}");
    add(all, "huggingface-token", "a Hugging Face token", "hf_", WORD + "{34}(?![\\w])");
    add(all, "npm-token", "an npm token", "npm_", WORD + "{36}" + END);
    add(all, "pypi-token", "a PyPI token", "pypi-AgE", URL_SAFE + "{50,}");
    add(all, "docker-token", "a Docker token", "dckr_pat_", URL_SAFE + "{27,}");
    add(all, "sendgrid-key", "a SendGrid key", "SG.", URL_SAFE + "{22}\\." + URL_SAFE + "{43}");
    add(all, "shopify-token", "a Shopify token", "shpat_ shpss_", "[0-9a-f]{32}");
    add(all, "digitalocean-token", "a DigitalOcean token", "dop_v1_ doo_v1_", "[0-9a-f]{64}");
    add(all, "vault-token", "a Vault token", "hvs. hvb.", URL_SAFE + "{24,}");
    add(all, "1password-token", "a 1Password token", "ops_eyJ", "[A-Za-z0-9/+_-]{100,}");
    add(all, "age-key", "an age secret key", "AGE-SECRET-KEY-1", "[A-Z0-9]{58}");
    add(
        all,
        JWT,
        "a signed JSON web token",
        "eyJ",
        URL_SAFE + "{10,}+\\.eyJ" + URL_SAFE + "{10,}+\\.(" + URL_SAFE + "{40,})");
    // The header alone is in every program that reads keys, so some of the body must follow.
    add(
        all,
        PRIVATE_KEY,
        "a private key",
        "-----BEGIN",
        "[A-Z0-9 ]{1,20}PRIVATE KEY(?: BLOCK)?-----(?s:(?!-----).){0,200}?([A-Za-z0-9/+]{56,})");
    add(
        all,
        PRIVATE_KEY,
        "a private key",
        "PuTTY-User-Key-File-",
        "[0-9]: (?s:.*?)Private-Lines: ()");
    add(
        all,
        URL_PASSWORD,
        "a password in a URL",
        "://",
        "[\\w.%+-]{0,64}+:([^\\s/@\"'`<>{}$\\\\]{8,128}+)@"
            + "(?!localhost|127\\.|[\\w.-]{0,99}example\\.)[A-Za-z0-9]");
    return all;
  }

  private static void add(
      List<Shape> all, String rule, String description, String prefixes, String rest) {
    for (String prefix : Lines.words(prefixes, ' ')) {
      all.add(new Shape(rule, description, prefix, rest));
    }
  }
}
