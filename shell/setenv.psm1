# The wrapper for PowerShell 7.5 and newer. Import it from $PROFILE.
# The launcher decides everything, and this page applies its JSON. lib/json.sh describes the calls.

$launcher = Join-Path $PSScriptRoot setenv
$loadedAt = [DateTimeOffset]::Now.ToUnixTimeSeconds()
$memory = ''
$promptedFor = $null

# Tells the launcher of an event, and applies its answer. Gives "run", "edit" or an exit status.
function Send-SetenvEvent([string] $Name, [string[]] $Words = @()) {
    # Not with &, which in a prompt hides messages and changes $LASTEXITCODE, and expands wildcards.
    $start = [Diagnostics.ProcessStartInfo]::new($launcher, [string[]] (('hook', 'json', $Name, $memory) + $Words))
    $start.RedirectStandardOutput = $true
    $start.StandardOutputEncoding = [Text.Encoding]::UTF8
    $here = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath
    $start.WorkingDirectory = [IO.Directory]::Exists($here) ? $here : '/'
    $process = [Diagnostics.Process]::Start($start)
    $text = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    $process.Dispose()
    if (-not $text) { return '1' }
    if ($text -eq "{}`n") { return '0' }
    # ConvertFrom-Json would turn dates into objects, and refuse names that differ only in case.
    $answer = [Text.Json.JsonDocument]::Parse($text).RootElement
    if ($answer.ValueKind -eq 'String') { return $answer.GetString() }
    foreach ($each in $answer.EnumerateObject()) {
        if ($each.Name.StartsWith('_setenv_', 'Ordinal')) { continue }
        $value = $each.Value.GetString()
        if ("$value".Contains([char] 0xfffd)) {
            [Console]::Error.WriteLine("Warning: $($each.Name) is not UTF-8 text, so only 'setenv run' passes it on exactly")
        }
        [Environment]::SetEnvironmentVariable($each.Name, $value ?? [NullString]::Value)
    }
    $script:memory = $answer.GetProperty('_setenv_memory').GetString()
    $answer.GetProperty('_setenv_outcome').GetString()
}

# The launcher, and what it is to know of this shell when it runs a plain command.
function Get-SetenvLauncher {
    # An editor may have wrapped our prompt in its own, so it counts too that ours ran for this line.
    $hooked = (Test-OwnPrompt) -or $promptedFor -eq $MyInvocation.HistoryId
    $launcher, "--wrapper=3,powershell,direct,$loadedAt$($hooked ? ' hooked' : '')"
}

function Test-OwnPrompt { "$function:global:prompt".Contains('Send-SetenvEvent') }

# A profile may be read twice. Importing again removes the first import's prompt, or leaves it in place.
$innerPrompt = (Test-OwnPrompt) -or -not $function:global:prompt ? $global:_setenv_prompt : $function:global:prompt
$global:_setenv_prompt = $innerPrompt

function global:prompt {
    $succeeded = $?
    $script:promptedFor = $MyInvocation.HistoryId
    $null = Send-SetenvEvent --prompt
    # This sets $? again, for a prompt that shows it.
    if (-not $succeeded) { Write-Error '' -ErrorAction Ignore }
    & $innerPrompt
}

# A script, because a function cannot fail for && and || without printing an error.
Set-Alias setenv (Join-Path $PSScriptRoot lib/wrapper.ps1)
. (Join-Path $PSScriptRoot completions/setenv.ps1)
Export-ModuleMember -Function Send-SetenvEvent, Get-SetenvLauncher -Alias setenv
