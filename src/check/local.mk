libsoftcheck_a_SOURCES += \
	src/check/absences.c \
	src/check/absences.h \
	src/check/baseline.c \
	src/check/baseline.h \
	src/check/baseline_lines.h \
	src/check/baseline_match.c \
	src/check/batch.c \
	src/check/batch.h \
	src/check/clock.h \
	src/check/code.c \
	src/check/code.h \
	src/check/ignore.c \
	src/check/ignore.h \
	src/check/module.c \
	src/check/module.h \
	src/check/ownership.c \
	src/check/ownership.h \
	src/check/pool.c \
	src/check/pool.h \
	src/check/session.c \
	src/check/session.h \
	src/check/stale.c \
	src/check/stale.h \
	src/check/typings.c \
	src/check/typings.h
