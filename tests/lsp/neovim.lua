-- Edits shop.erl and shop.spec as a user would, and writes what Neovim then shows to seen.json.
local seen = {}

local function await_diagnostics(buffer, count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(buffer) == count end, 5),
         vim.inspect(vim.diagnostic.get(buffer)))
  return vim.diagnostic.get(buffer)
end

local function ask(method, parameters)
  local _, response = next(vim.lsp.buf_request_sync(0, method, parameters, 60000))
  return response.result
end

local function main()
  vim.cmd('edit shop.erl')
  local module = vim.api.nvim_get_current_buf()
  local finding = await_diagnostics(module, 1)[1]
  seen.code = finding.code
  seen.underlined = vim.fn.getline(finding.lnum + 1):sub(finding.col + 1, finding.end_col)

  vim.fn.search('Count}')
  seen.hover = ask('textDocument/hover', vim.lsp.util.make_position_params()).contents.value

  vim.cmd('split shop.spec | %substitute/sold_out/sold_uot/')
  await_diagnostics(module, 0)
  vim.cmd('wincmd p')

  vim.fn.search('^double')
  local place = vim.lsp.util.make_range_params()
  place.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', place)[1].edit, 'utf-16')
  seen.ending = vim.api.nvim_buf_get_lines(module, -3, -1, true)
end

local finished, problem = pcall(main)
seen.problem = not finished and problem or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
