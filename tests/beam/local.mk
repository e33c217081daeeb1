script_tests += tests/beam/test_same_findings.py
