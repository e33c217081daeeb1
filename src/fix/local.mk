libsoftcheck_a_SOURCES += \
	src/fix/accidents.c \
	src/fix/broaden.c \
	src/fix/codes.c \
	src/fix/diff.c \
	src/fix/diff.h \
	src/fix/doubts.c \
	src/fix/layout.c \
	src/fix/maps.c \
	src/fix/names.c \
	src/fix/obsolete.c \
	src/fix/patch.c \
	src/fix/patch.h \
	src/fix/propose.c \
	src/fix/propose.h \
	src/fix/proposing.h \
	src/fix/render.c \
	src/fix/retype.c \
	src/fix/site.c \
	src/fix/spell.c \
	src/fix/widen.c
