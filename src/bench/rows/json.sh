# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # see measure.sh for ours and peer

export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off
make_projects

race 31 '(cd setenv/a/b/c && setenv hook json)' '(cd direnv/a/b/c && direnv export json)'
row '`setenv hook json` on entering a project' '`direnv export json`'

# turns_of TOOL SHELL WORK prints a turn that times itself, so that one shell can take all turns.
# direnv gets the least code that applies its JSON.
turns_of() {
  local inside=$PWD/$1/a/b/c prompt body
  case $1:$2 in
    setenv:nu) prompt=_setenv_hook ;;
    direnv:nu) prompt='direnv export json | from json | default {} | load-env' ;;
    setenv:pwsh) prompt='$null = prompt' ;;
    direnv:pwsh) prompt='direnv export json | ConvertFrom-Json -AsHashtable | % GetEnumerator | % { Set-Item "env:$($_.Key)" $_.Value }' ;;
  esac
  case $3 in
    Idle*) body=$prompt ;;
    *) body="cd $PWD/outside/a/b/c; $prompt; cd $inside; $prompt" ;;
  esac
  echo "cd $inside; $prompt; $body"
  if [[ $2 == nu ]]; then
    echo "let start = date now; for _ in 1..10 { $body }; let time = ((date now) - \$start) / 10us"
    echo "if \$env.A_30 != value-30 { exit 1 }; [\$time] | to text | save --append $HOME/$1.times"
  else
    echo "\$time = Measure-Command { foreach (\$_ in 1..10) { $body } }"
    echo "if (\$env:A_30 -ne 'value-30') { exit 1 }; \$time.TotalMicroseconds / 10 >> $HOME/$1.times"
  fi
  echo "cd $PWD/outside; $prompt"
}

for task in 'Idle prompt in a project' 'Leave a project and enter it again'; do
  for each in nu:nushell:nu:nu:-n pwsh:powershell:powershell:ps1:-NoProfile; do
    IFS=: read -r program tool shell extension without_rc <<<"$each"
    rm -f "$HOME"/*.times
    {
      setenv hook "$shell"
      for _ in $(seq 7); do turns_of setenv "$program" "$task" && turns_of direnv "$program" "$task"; done
    } >"$HOME/turns.$extension"
    time_once "$tools/conda/$tool/bin/$program $without_rc $HOME/turns.$extension" >/dev/null
    middle_turn "$HOME/setenv.times" "$HOME/direnv.times"
    row "$task, $shell" direnv
  done
done
