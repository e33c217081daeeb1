libsoftcheck_a_SOURCES += \
	src/cli/arguments.c \
	src/cli/arguments.h \
	src/cli/check.c \
	src/cli/command.h \
	src/cli/console.c \
	src/cli/console.h \
	src/cli/explain.c \
	src/cli/fix.c \
	src/cli/infer.c \
	src/cli/lsp.c \
	src/cli/reading_options.c \
	src/cli/stats.c \
	src/cli/stats.h \
	src/cli/summary.c \
	src/cli/summary.h
