libsoftcheck_a_SOURCES += \
	src/fix/broaden.c \
	src/fix/diff.c \
	src/fix/diff.h \
	src/fix/doubts.c \
	src/fix/layout.c \
	src/fix/maps.c \
	src/fix/names.c \
	src/fix/patch.c \
	src/fix/patch.h \
	src/fix/propose.c \
	src/fix/propose.h \
	src/fix/proposing.h \
	src/fix/render.c \
	src/fix/site.c \
	src/fix/spell.c \
	src/fix/widen.c
