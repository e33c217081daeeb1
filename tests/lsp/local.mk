script_tests += \
	tests/lsp/test_buffers.py \
	tests/lsp/test_clients.py \
	tests/lsp/test_fixes.py \
	tests/lsp/test_neovim.py \
	tests/lsp/test_protocol.py \
	tests/lsp/test_types.py
EXTRA_DIST += tests/lsp/neovim.lua
