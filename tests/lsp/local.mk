script_tests += \
	tests/lsp/test_buffers.py \
	tests/lsp/test_protocol.py
EXTRA_DIST += tests/bench
