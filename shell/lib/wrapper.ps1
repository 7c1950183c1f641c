# The setenv command of PowerShell.

using namespace System.Management.Automation.Language

# A script loses a bare -- and gets -a:b as two words, and a program that it hands its words to
# would have the quoted wildcards expanded too. So the call is spelled again from what was typed.
$given = $args
$call = [Parser]::ParseInput($MyInvocation.Statement, [ref] $null, [ref] $null).Find({ $args[0] -is [CommandAst] }, $false)
$elements = @($call.CommandElements | Select-Object -Skip 1)
$splats = $elements.Where{ $_ -is [VariableExpressionAst] -and $_.Splatted }.Count
$dashes = $elements.Where({ $_ -is [CommandParameterAst] -and $_.Extent.Text -eq '--' }, 'First')
$pairs = $elements.Where{ $_ -is [CommandParameterAst] -and $_.Argument }.Count
if ($splats -gt 1 -and $dashes) { throw "setenv cannot tell where -- stands among several splatted lists. Write it as '--'." }

$words = [Collections.Generic.List[string]]::new()
$code = [Collections.Generic.List[string]]::new()
function Add-Word([string] $Word, [switch] $Bare) {
    $code.Add($Bare ? $Word : "`"`$(`$words[$($words.Count)])`"")
    $words.Add($Word)
}
function Add-Values($Values) {
    foreach ($value in $Values) { if ($null -ne $value) { Add-Word $value } }
}

$at = 0
if ($splats -gt 1 -or -not $elements) { $given.ForEach{ Add-Values $_ }; $elements = @() }
foreach ($element in $elements) {
    $text = $element.Extent.Text
    if ($element -in $dashes) {
        Add-Word $text
        continue
    } elseif ($element -is [VariableExpressionAst] -and $element.Splatted) {
        $spare = $given.Count - ($elements.Count - 1 - $dashes.Count + $pairs)
        for (; $spare -gt 0; $spare--) { Add-Values $given[$at++] }
        continue
    } elseif ($element -is [CommandParameterAst] -and $element.Argument) {
        Add-Word ($given[$at++] + ($given[$at] -join ','))
    } elseif ($element -is [ArrayLiteralAst]) {
        Add-Word ($given[$at] -join ',')
    } elseif ($element -is [StringConstantExpressionAst]) {
        Add-Word $given[$at] -Bare:($text -ceq $given[$at] -and $text -match '^~|[*?[]')
    } elseif ($element -is [ConstantExpressionAst]) {
        Add-Word $text
    } else {
        Add-Values $given[$at]
    }
    $at++
}

$answer = Send-SetenvEvent --typed $words
if ($answer -notin 'run', 'edit') { exit [int] $answer }

$launcher, $flag = Get-SetenvLauncher
$PSNativeCommandArgumentPassing = 'Standard'
$piped = $MyInvocation.ExpectingInput ? @($input) : $null
. ([scriptblock]::Create("$($MyInvocation.ExpectingInput ? '$piped | ' : '')& `$launcher `$flag $code"))
$status = $LASTEXITCODE
if ($answer -eq 'edit' -and $status -eq 0) { $null = Send-SetenvEvent --after $words }
exit $status
