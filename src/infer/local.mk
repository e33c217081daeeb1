libsoftcheck_a_SOURCES += \
	src/infer/annotate.c \
	src/infer/annotate.h \
	src/infer/backward.c \
	src/infer/contract.c \
	src/infer/draft.c \
	src/infer/draft.h \
	src/infer/exports.c \
	src/infer/infer.h \
	src/infer/layout.c \
	src/infer/layout.h \
	src/infer/lengths.c \
	src/infer/names.c \
	src/infer/notation.c \
	src/infer/notation.h \
	src/infer/processes.c \
	src/infer/recursive.c \
	src/infer/reify.c \
	src/infer/reify.h \
	src/infer/signature.c \
	src/infer/simplify.c \
	src/infer/simplify.h \
	src/infer/simplifying.h \
	src/infer/solver.c \
	src/infer/solver.h \
	src/infer/tuples.c
