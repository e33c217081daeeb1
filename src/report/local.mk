libsoftcheck_a_SOURCES += \
	src/report/entry.c \
	src/report/entry.h \
	src/report/escape.c \
	src/report/escape.h \
	src/report/explanation.c \
	src/report/explanation.h \
	src/report/github.c \
	src/report/json.c \
	src/report/report.c \
	src/report/report.h \
	src/report/repository.c \
	src/report/repository.h \
	src/report/sarif.c \
	src/report/text.c

# `softcheck explain` prints sections of the manual: each line becomes a C string.
BUILT_SOURCES += src/report/findings.inc
CLEANFILES += src/report/findings.inc
src/report/findings.inc: doc/findings.md
	$(AM_V_GEN)$(MKDIR_P) src/report && \
	sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&",/' $(srcdir)/doc/findings.md >$@.tmp && mv $@.tmp $@
