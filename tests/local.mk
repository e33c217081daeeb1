EXTRA_DIST += tests/cases tests/support tests/run_cases.py
