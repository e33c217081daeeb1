script_tests += \
	tests/infer/test_checking.py \
	tests/infer/test_drafts.py \
	tests/infer/test_whole_projects.py \
	tests/infer/test_write.py

EXTRA_DIST += tests/infer/examples
