# The scanner and the two parsers are generated. A parser's input is put together from the token
# list, so that all three agree on the tokens' numbers, the shared rules, and its own rules.
EXTRA_DIST += grammar/scanner.re grammar/common.lemon grammar/erlang.lemon grammar/spec.lemon
nodist_libsoftcheck_a_SOURCES += grammar/scanner.c grammar/erlang_parser.c grammar/spec_parser.c
CLEANFILES += grammar/scanner.c grammar/erlang_parser.c grammar/spec_parser.c

shared_grammar = $(srcdir)/src/syntax/tokens.def $(srcdir)/grammar/common.lemon

# lemon writes its output even when the grammar has conflicts.
run_lemon = $(MKDIR_P) grammar && stem=grammar/$${name}_parser && \
	{ sed -n 's/^TOKEN(\([A-Z_]*\),.*/%token \1./p' $(srcdir)/src/syntax/tokens.def && \
	  cat $(srcdir)/grammar/common.lemon $(srcdir)/grammar/$$name.lemon; } > $$stem.y && \
	{ $(LEMON) -q -l $$stem.y || { rm -f $@; exit 1; }; } && rm -f $$stem.y $$stem.h

grammar/erlang_parser.c: $(srcdir)/grammar/erlang.lemon $(shared_grammar)
	$(AM_V_GEN)name=erlang && $(run_lemon)

grammar/spec_parser.c: $(srcdir)/grammar/spec.lemon $(shared_grammar)
	$(AM_V_GEN)name=spec && $(run_lemon)

grammar/scanner.c: $(srcdir)/grammar/scanner.re
	$(AM_V_GEN)$(MKDIR_P) grammar && \
	$(RE2C) -W --bit-vectors --no-generation-date -o $@ $(srcdir)/grammar/scanner.re
