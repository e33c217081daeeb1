script_tests += tests/systems/test_systems.py
EXTRA_DIST += tests/systems/planted.py tests/systems/auction tests/systems/metrics tests/systems/scheduler
