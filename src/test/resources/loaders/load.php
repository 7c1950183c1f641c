<?php
// Loads each project with symfony/dotenv or phpdotenv, and prints what it adds, or null.
require '/usr/share/php/Symfony/Component/Dotenv/autoload.php';
require '/usr/share/php/Dotenv/autoload.php';

function symfony(string $directory): void
{
    (new Symfony\Component\Dotenv\Dotenv())->loadEnv("$directory/.env");
}

// The choice of the file stands in for Laravel's own; the parser is the one that Laravel uses.
function laravel(string $directory): void
{
    $own = '.env.' . ($_ENV['APP_ENV'] ?? '');
    Dotenv\Dotenv::createImmutable($directory, is_file("$directory/$own") ? $own : '.env')->safeLoad();
}

function phpdotenv(string $directory): void
{
    Dotenv\Dotenv::createImmutable($directory)->safeLoad();
}

$outside = getenv();
$results = [];
foreach (json_decode(stream_get_contents(STDIN)) as $load) {
    $_ENV = $_SERVER = ($load->mode === '' ? [] : ['APP_ENV' => $load->mode]) + $outside;
    try {
        str_replace('-', '', $argv[1])($load->directory);
        $results[] = (object) array_diff_key($_ENV, $outside, ['SYMFONY_DOTENV_VARS' => '']);
    } catch (Throwable $error) {
        fwrite(STDERR, $error->getMessage() . "\n");
        $results[] = null;
    }
}
echo json_encode($results, JSON_INVALID_UTF8_SUBSTITUTE);
