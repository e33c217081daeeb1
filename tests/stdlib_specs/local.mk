check_PROGRAMS += dump-specs
dump_specs_SOURCES = tests/stdlib_specs/dump_specs.c
script_tests += tests/stdlib_specs/test_stdlib_specs.py
EXTRA_DIST += \
	tests/stdlib_specs/accidents.erl \
	tests/stdlib_specs/against_engine.erl \
	tests/stdlib_specs/against_otp.erl \
	tests/stdlib_specs/against_vm.erl \
	tests/stdlib_specs/beyond_specs.erl \
	tests/stdlib_specs/calls \
	tests/stdlib_specs/spec_samples.erl \
	tests/stdlib_specs/spec_types.erl
