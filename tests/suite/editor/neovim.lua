-- Does what a student would, with Neovim's own commands, and prints what it found.
local function wait_for(what, has_happened)
  assert(vim.wait(60000, has_happened, 20), "no " .. what)
end

local has_worked, failure = pcall(function()
  wait_for("message", function() return #vim.diagnostic.get(0) > 0 end)
  local message_line = vim.diagnostic.get(0)[1].lnum + 1

  vim.fn.cursor(3, vim.fn.getline(3):find("count"))
  vim.lsp.buf.definition()
  wait_for("jump", function() return vim.fn.line(".") ~= 3 end)
  local definition_line = vim.fn.line(".")

  vim.lsp.buf.rename("total")
  wait_for("renaming", function() return vim.fn.getline(3):find("total") ~= nil end)
  vim.cmd("silent write")
  io.stdout:write(("message on line %d; definition on line %d\n"):format(message_line, definition_line))
end)
if not has_worked then io.stderr:write(failure) end
vim.cmd(has_worked and "quitall!" or "cquit")
