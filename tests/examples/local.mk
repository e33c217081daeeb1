script_tests += tests/examples/test_examples.py tests/examples/test_tutorial.py
EXTRA_DIST += specs
