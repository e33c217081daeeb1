libsoftcheck_a_SOURCES += \
	src/project/application.c \
	src/project/application.h \
	src/project/config.c \
	src/project/config.h \
	src/project/layout.c \
	src/project/layout.h \
	src/project/pairing.c \
	src/project/plan.c \
	src/project/plan.h \
	src/project/planner.h \
	src/project/platform.c \
	src/project/platform.h \
	src/project/settings.h \
	src/project/walk.c \
	src/project/walk.h
