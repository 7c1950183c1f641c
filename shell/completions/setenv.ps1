# Completion for PowerShell 7.3 and newer. The launcher knows what can follow.

Register-ArgumentCompleter -Native -CommandName setenv -ScriptBlock {
    param($current, $command, $cursor)
    $before = @($command.CommandElements | Select-Object -Skip 1 | Where-Object { $_.Extent.EndOffset -lt $cursor })
    $launcher = (Get-Command Get-SetenvLauncher -ListImported -ErrorAction Ignore) ? (Get-SetenvLauncher)[0] : 'setenv'
    $env:_setenv_offers_commands = 1
    try { $lines = @(& $launcher --complete @($before.Extent.Text) "$current") } finally { $env:_setenv_offers_commands = $null }
    if ($lines -contains ':command') {
        $start = $before.Where({ $_.Extent.Text -eq '--' }, 'First').Extent.EndOffset - $command.Extent.StartOffset
        $length = $cursor - $command.Extent.StartOffset
        $rest = $command.Extent.Text.PadRight($length).Substring($start, $length - $start)
        return (TabExpansion2 $rest $rest.Length).CompletionMatches
    }
    # With no candidate, PowerShell offers file names.
    $lines | Where-Object { $_ -ne ':files' } | ForEach-Object {
        $word, $about = $_ -split "`t", 2
        if (-not $about) { $about = $word }
        [System.Management.Automation.CompletionResult]::new($word, $word, 'ParameterValue', $about)
    }
}
