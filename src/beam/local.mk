libsoftcheck_a_SOURCES += \
	src/beam/beam.c \
	src/beam/beam.h \
	src/beam/bytes.c \
	src/beam/bytes.h \
	src/beam/constants.c \
	src/beam/container.c \
	src/beam/container.h \
	src/beam/convert.c \
	src/beam/convert.h \
	src/beam/converter.c \
	src/beam/converter.h \
	src/beam/counterpart.c \
	src/beam/counterpart.h \
	src/beam/etf.c \
	src/beam/etf.h \
	src/beam/expressions.c \
	src/beam/origin.c \
	src/beam/origin.h \
	src/beam/recorded.c \
	src/beam/recorded.h \
	src/beam/spans.c \
	src/beam/spans.h \
	src/beam/types.c
