unit_tests_SOURCES += tests/report/report_test.c
