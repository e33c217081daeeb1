script_tests += tests/oracle/test_oracle.py
EXTRA_DIST += \
	tests/oracle/checker.erl \
	tests/oracle/declared.erl \
	tests/oracle/dice.erl \
	tests/oracle/instrument.erl \
	tests/oracle/machine.erl \
	tests/oracle/make_call.erl \
	tests/oracle/make_clause.erl \
	tests/oracle/make_program.erl \
	tests/oracle/make_type.erl \
	tests/oracle/model.hrl \
	tests/oracle/oracle.erl \
	tests/oracle/properties.erl \
	tests/oracle/run.py \
	tests/oracle/sharpen.erl \
	tests/oracle/shrink.erl \
	tests/oracle/syntax.erl \
	tests/oracle/terms.erl
