#!/usr/bin/env python3
"""Adds a line of JSON for each tool call to logs/tool-calls.jsonl, beside this script.

A command can hold a secret, so only you can read that folder, and git ignores it.
"""

import json
import sys
import time
from pathlib import Path

LOGS = Path(__file__).parent / "logs"

try:
    event = json.load(sys.stdin.buffer)
    call = event["tool_input"]
    # with bare patches, add: call = {} if isinstance(call, str) else call
    entry = {
        "time": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime()),
        "session": event["session_id"],
        "tool": event["tool_name"],
        "target": next((call[key] for key in ("command", "file_path", "path", "url", "pattern") if key in call), None),
    }
    LOGS.mkdir(mode=0o700, exist_ok=True)
    (LOGS / ".gitignore").write_text("*\n")
    with open(LOGS / "tool-calls.jsonl", "a") as log:
        log.write(json.dumps(entry) + "\n")
except (OSError, ValueError, LookupError, TypeError) as error:
    # A log that cannot be written must not block the call.
    print(f"The call was not logged: {error}", file=sys.stderr)
