-- Uses each feature through Neovim's own client, and writes what it saw to seen.json.

local seen = {}

local function wait(what, is_done)
  assert(vim.wait(60000, is_done, 10), "no " .. what)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "c") > 0, pattern)
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(answer.result, vim.inspect(answer))
end

local function text(name)
  return table.concat(vim.api.nvim_buf_get_lines(vim.fn.bufnr(name), 0, -1, false), "\n")
end

local function drive()
  vim.cmd("edit dead.rk")
  wait("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  seen.underlined = vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col)

  go_to("raeched")
  seen.offered = vim.tbl_map(function(item) return item.label end, vim.list_slice(ask("completion"), 1, 4))
  vim.cmd("silent %s/raeched/reached/")
  wait("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

  go_to("reached")
  seen.hover = ask("hover").contents.value
  seen.references = #ask("references", { context = { includeDeclaration = true } })
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "visité" }), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", { options = { tabSize = 8, insertSpaces = false } }), vim.fn.bufnr(), "utf-16")
  seen.dead = text("dead.rk")

  -- The rename has changed graph.rk only in its buffer, of which Neovim tells the server after a delay.
  go_to("visité")
  wait("definition", function() return pcall(ask, "definition") end)
  vim.lsp.util.jump_to_location(ask("definition")[1], "utf-16")
  seen.declared = { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }
end

local is_ok, failure = pcall(drive)
seen.failure = not is_ok and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
