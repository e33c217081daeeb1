unit_tests_SOURCES += tests/engine/policy_test.c
script_tests += \
	tests/engine/test_across_modules.py \
	tests/engine/test_budgets.py \
	tests/engine/test_folding.py \
	tests/engine/test_rooms.py \
	tests/engine/test_user_specs.py
