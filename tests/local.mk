script_tests += tests/run_cases.py
EXTRA_DIST += tests/bench tests/cases tests/support
