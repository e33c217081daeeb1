libsoftcheck_a_SOURCES += \
	src/engine/engine.c \
	src/engine/engine.h
