script_tests += \
	tests/fix/test_command.py \
	tests/fix/test_edits.py
