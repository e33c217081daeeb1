# One non-recursive build. Each folder's local.mk appends to the lists below:
#
#   libsoftcheck_a_SOURCES         sources and headers of every stage
#   nodist_libsoftcheck_a_SOURCES  generated sources (add them to CLEANFILES too)
#   BUILT_SOURCES                  generated files that other sources include
#   unit_tests_SOURCES             Criterion tests, linked into one program
#   script_tests                   Python scripts; $SOFTCHECK names the program under test
#   check_PROGRAMS                 programs that the scripts run, found under $BUILD_DIR

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir)/tests -I.
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra $(WERROR)
DEFS = -DSOFTCHECK_VERSION='"$(VERSION)"'
LDADD = libsoftcheck.a

noinst_LIBRARIES = libsoftcheck.a
libsoftcheck_a_SOURCES =
nodist_libsoftcheck_a_SOURCES =

bin_PROGRAMS = softcheck
softcheck_SOURCES = src/cli/main.c
softcheck_LDFLAGS = $(STATIC_LDFLAGS)

check_PROGRAMS = unit-tests
unit_tests_SOURCES =
unit_tests_LDADD = $(LDADD) -lcriterion
script_tests =

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = CONTRIBUTING.md dev $(script_tests)

TESTS = unit-tests $(script_tests)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_TESTS_ENVIRONMENT = export SOFTCHECK='$(abs_builddir)/softcheck' BUILD_DIR='$(abs_builddir)' \
	PYTHONPATH='$(abs_srcdir)/tests/support' PYTHONDONTWRITEBYTECODE=1;

include completions/local.mk
include doc/local.mk
include grammar/local.mk
include rebar3_softcheck/local.mk
include src/base/local.mk
include src/beam/local.mk
include src/check/local.mk
include src/cli/local.mk
include src/core/local.mk
include src/engine/local.mk
include src/fix/local.mk
include src/infer/local.mk
include src/interface/local.mk
include src/lsp/local.mk
include src/project/local.mk
include src/report/local.mk
include src/syntax/local.mk
include src/value/local.mk
# The longest tests come first, so that no core waits for one at the end.
include tests/fix/local.mk
include tests/oracle/local.mk
include tests/systems/local.mk
include tests/base/local.mk
include tests/beam/local.mk
include tests/check/local.mk
include tests/cli/local.mk
include tests/engine/local.mk
include tests/examples/local.mk
include tests/infer/local.mk
include tests/interface/local.mk
include tests/local.mk
include tests/lsp/local.mk
include tests/project/local.mk
include tests/report/local.mk
include tests/stdlib_specs/local.mk
include tests/syntax/local.mk
include tests/value/local.mk
