script_tests += tests/oracle/test_oracle.py
EXTRA_DIST += \
	tests/oracle/checker.erl \
	tests/oracle/declared.erl \
	tests/oracle/dice.erl \
	tests/oracle/driver.erl \
	tests/oracle/effects.erl \
	tests/oracle/host.erl \
	tests/oracle/instrument.erl \
	tests/oracle/journal.erl \
	tests/oracle/layout.erl \
	tests/oracle/machine.erl \
	tests/oracle/make_call.erl \
	tests/oracle/make_clause.erl \
	tests/oracle/make_expression.erl \
	tests/oracle/make_loop.erl \
	tests/oracle/make_owner.erl \
	tests/oracle/make_process.erl \
	tests/oracle/make_program.erl \
	tests/oracle/make_server.erl \
	tests/oracle/make_statem.erl \
	tests/oracle/make_store.erl \
	tests/oracle/make_type.erl \
	tests/oracle/model.hrl \
	tests/oracle/oracle.erl \
	tests/oracle/properties.erl \
	tests/oracle/protocol.erl \
	tests/oracle/run.py \
	tests/oracle/seal.erl \
	tests/oracle/sharpen.erl \
	tests/oracle/shrink.erl \
	tests/oracle/side_car.erl \
	tests/oracle/store.erl \
	tests/oracle/syntax.erl \
	tests/oracle/terms.erl
