# Turns lines of terminal output into SVG. Of the control sequences it keeps bold and four colours.
BEGIN {
  style["1"] = "font-weight=\"bold\""
  style["31"] = "fill=\"#ff7b72\""
  style["32"] = "fill=\"#7ee787\""
  style["33"] = "fill=\"#e3b341\""
  style["34"] = "fill=\"#79c0ff\""
}

function span(text, code) {
  gsub(/&/, "\\&amp;", text)
  gsub(/</, "\\&lt;", text)
  gsub(/>/, "\\&gt;", text)
  return text != "" && (code in style) ? "<tspan " style[code] ">" text "</tspan>" : text
}

{
  rest = $0
  while (match(rest, /\033\[[0-9;?]*[a-zA-Z]/)) {
    line[NR] = line[NR] span(substr(rest, 1, RSTART - 1), current)
    if (substr(rest, RSTART + RLENGTH - 1, 1) == "m") current = substr(rest, RSTART + 2, RLENGTH - 3)
    rest = substr(rest, RSTART + RLENGTH)
  }
  line[NR] = line[NR] span(rest, current)
}

END {
  height = NR * 18 + 22
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"660\" height=\"%d\" viewBox=\"0 0 660 %d\">\n", height, height
  print "<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#161b22\"/>"
  print "<g font-family=\"Menlo, Consolas, 'DejaVu Sans Mono', monospace\" font-size=\"13\" fill=\"#e6edf3\">"
  for (at = 1; at <= NR; at++) printf "<text x=\"14\" y=\"%d\" xml:space=\"preserve\">%s</text>\n", at * 18 + 7, line[at]
  print "</g>\n</svg>"
}
