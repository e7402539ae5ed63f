-- Drives `hushflow lsp` from Neovim as a user would, and writes what it saw to $SEEN as JSON.
local seen, messages = {}, {}

local client = vim.lsp.start_client({
  cmd = { vim.env.HUSHFLOW, "lsp" },
  root_dir = vim.fn.getcwd(),
  flags = { debounce_text_changes = 0 },
  handlers = { ["window/showMessage"] = function(_, it) table.insert(messages, it.message) end },
  on_exit = function(code) seen.exit_code = code end,
})

local function await(what, is_done)
  assert(vim.wait(120000, is_done, 20), "gave up waiting for " .. what)
end

local function open(name)
  vim.cmd("edit " .. vim.fn.fnameescape(name))
  vim.lsp.buf_attach_client(0, client)
  return vim.api.nvim_get_current_buf()
end

local function await_diagnostics(buffer, count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(buffer) == count end)
  return vim.diagnostic.get(buffer)
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 120000)[client].result
end

local function hover(line, character)
  local result = ask("hover", { position = { line = line, character = character } })
  return result and result.contents.value or ""
end

local function replace_line(index, old, new)
  local line = vim.api.nvim_buf_get_lines(0, index, index + 1, true)[1]
  vim.api.nvim_buf_set_lines(0, index, index + 1, true, { (line:gsub(old, new)) })
  vim.cmd("write")
end

local function session()
  vim.o.hidden = true
  local login = open("src/Login.java")
  seen.opened = await_diagnostics(login, 1)
  seen.hovers = { hover(2, 22), hover(3, 30), hover(0, 3) }

  -- A line that is not saved yet moves the sink down.
  vim.api.nvim_buf_set_lines(0, 0, 0, true, { "// A new line." })
  local at = { line = 4, character = 0 }
  local fixes = ask("codeAction", { range = { start = at, ["end"] = at }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  vim.cmd("write")
  await_diagnostics(login, 0)
  seen.allowed = hover(5, 30)

  -- An edit of one file gives a finding in another, which is not open.
  local audit = vim.fn.bufadd("src/Audit.java")
  vim.fn.bufload(audit)
  replace_line(6, "user", "password")
  seen.elsewhere = await_diagnostics(audit, 1)
  replace_line(6, "password", "user")
  await_diagnostics(audit, 0)

  local policy = open("hushflow.toml")
  replace_line(0, "version", "verison")
  seen.policy = await_diagnostics(policy, 1)
  replace_line(0, "verison", "version")
  await_diagnostics(policy, 0)
  seen.messages = messages

  vim.lsp.stop_client(client)
  await("the server's end", function() return seen.exit_code ~= nil end)
end

local is_ok, failure = xpcall(session, debug.traceback)
seen.failure = not is_ok and failure or nil
vim.fn.writefile({ vim.json.encode(seen) }, vim.env.SEEN)
vim.cmd("qall!")
