libsoftcheck_a_SOURCES += \
	src/base/arena.c \
	src/base/arena.h \
	src/base/atom.c \
	src/base/atom.h \
	src/base/files.c \
	src/base/files.h \
	src/base/finding.c \
	src/base/finding.h \
	src/base/intmap.c \
	src/base/intmap.h \
	src/base/known_atoms.def \
	src/base/lock.h \
	src/base/pages.c \
	src/base/pages.h \
	src/base/path.c \
	src/base/path.h \
	src/base/source.c \
	src/base/source.h \
	src/base/spelling.c \
	src/base/spelling.h \
	src/base/text.c \
	src/base/text.h \
	src/base/utf8.c \
	src/base/utf8.h \
	src/base/vec.c \
	src/base/vec.h
