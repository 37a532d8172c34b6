-- Uses the server from Neovim, and prints what it saw as JSON.
local PATIENCE_MS = 20000
local seen = {}

local function codes()
  return vim.tbl_map(function(finding) return finding.code end, vim.diagnostic.get(0))
end

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), 'Timed out waiting for ' .. what)
end

--- Asks with the cursor on the first match of a pattern.
local function ask(method, pattern, more)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, 'No match for ' .. pattern)
  local position = vim.lsp.util.make_position_params(0, 'utf-16')
  local params = vim.tbl_extend('force', position, more and more() or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE_MS)))
  return assert(answer.result, vim.inspect(answer))
end

local function use()
  wait_for('findings', function() return #codes() > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  seen.underlined = vim.api.nvim_buf_get_text(0, finding.lnum, finding.col, finding.end_lnum, finding.end_col, {})[1]
  seen.hover = ask('textDocument/hover', 'PreToolUse').contents.value
  seen.definition = ask('textDocument/definition', 'guard.sh')[1]
  seen.completions = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion', 'bash').items)

  local fix = ask('textDocument/codeAction', 'bash', function()
    return { range = vim.lsp.util.make_range_params(0, 'utf-16').range, context = { diagnostics = {} } }
  end)[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  wait_for('the finding to go', function() return #codes() == 0 end)
  seen.fixed = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')

  vim.fn.writefile({ '{ "disableAllHooks": true }' }, '.claude/settings.local.json')
  wait_for('another layer to be noticed', function() return #codes() > 0 end)
end

local ok, failure = pcall(use)
seen.failure = not ok and failure or nil
io.stdout:write(vim.json.encode(seen))
vim.cmd('quitall!')
