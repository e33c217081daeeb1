script_tests += \
	tests/project/test_absences.py \
	tests/project/test_builds.py \
	tests/project/test_plugin.py \
	tests/project/test_rebar_config.py \
	tests/project/test_transforms.py
unit_tests_SOURCES += tests/project/missing_test.c
