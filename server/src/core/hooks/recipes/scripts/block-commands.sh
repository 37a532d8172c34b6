#!/bin/sh
# Refuses recursive forced deletes and force pushes. Add your own rules at the end.
#
# It reads the command's text, so it stops slips and not a determined agent: it cannot see
# into a script, a variable or another language.
# To forbid one plain command, a deny rule such as __DENY_COMMAND__ is simpler.

# Exit code 2 blocks the call, and __AGENT__ is told the reason.
refuse() {
  echo "Blocked: $1" >&2
  # with reasons in JSON, add: jq -n --arg reason "$1" '{permissionDecision: "deny", permissionDecisionReason: $reason}'
  exit 2
}

command -v jq >/dev/null || refuse "$0 needs jq, which is not installed."

# Some parts of a command are only text. In these regular expressions, \x27 is a single quote.
export HERE_DOCUMENT='(?<first_line>(?<!<)<<-? *[\x27"]?(?<end>\w+).*)[\s\S]*?\n\s*\k<end>\b'
export QUOTED_OR_COMMENT='(?<part>\\.|(?<!\S)#.*|\x27[^\x27]*\x27|"(\\.|[^"\\])*")'
export ECHOED='(?<![\w./-])(echo|printf|git rm) [^;&|()`\n]*'
# Text is code after all when it has $(...) in double quotes, or when a shell is given it to run.
export HAS_SUBSTITUTION='^"[\s\S]*(\$\(|`)'
export STARTS_SHELL='(?<![\w.-])((ba|da|z)?sh|eval|ssh)(?!\S)'

code=$(jq -ner '
  def join_continued_lines: gsub("\\\\\n"; " ");
  def is_sentence: test("\\s") and (test(env.HAS_SUBSTITUTION) | not);
  def without_text:
    gsub(env.HERE_DOCUMENT; .first_line)
    | gsub(env.QUOTED_OR_COMMENT; if .part | is_sentence then "" else .part end)
    | gsub(env.ECHOED; "");

  input.tool_input.command | strings | join_continued_lines
  | without_text as $code
  | if $code | test(env.STARTS_SHELL) then . else $code end
') || refuse "the hook's input could not be read."

# One simple command a line, with a space around each word.
commands=$(printf '%s\n' "$code" | tr -d "'\"\\\\" | tr '\t;&|()`' ' [\n*]' | sed 's/.*/ & /')

if echo "$commands" | grep -E '[ /]rm ' | grep -E ' (-[a-zA-Z]*[rR]|--recursive)' | grep -Eq ' (-[a-zA-Z]*f|--force)'; then
  refuse 'a recursive forced delete. Name the files, or ask the user to do it.'
fi

if echo "$commands" | grep -E '[ /]git (.* )?push ' | grep -Eq ' (-[a-z]*f[a-z]*|--force|--mirror|[+][^ ]+) '; then
  refuse 'a force push. Use --force-with-lease, or ask the user to do it.'
fi
