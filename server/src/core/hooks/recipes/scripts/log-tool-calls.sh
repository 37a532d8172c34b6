#!/bin/sh
# Adds a line of JSON for each tool call to logs/tool-calls.jsonl, beside this script.
# A command can hold a secret, so only you can read that folder, and git ignores it.

logs=$(dirname "$0")/logs
umask 077
mkdir -p "$logs"
echo '*' >"$logs/.gitignore"

jq -c '{time: (now | todate), session: .session_id, tool: .tool_name,
  target: ((.tool_input | objects | .command // .file_path // .path // .url // .pattern) // null)}' >>"$logs/tool-calls.jsonl"

# A log that cannot be written must not block the call.
exit 0
