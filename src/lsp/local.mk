libsoftcheck_a_SOURCES += \
	src/lsp/abilities.c \
	src/lsp/abilities.h \
	src/lsp/assists.c \
	src/lsp/assists.h \
	src/lsp/channel.c \
	src/lsp/channel.h \
	src/lsp/diagnostics.c \
	src/lsp/diagnostics.h \
	src/lsp/documents.c \
	src/lsp/documents.h \
	src/lsp/excerpt.c \
	src/lsp/excerpt.h \
	src/lsp/protocol.c \
	src/lsp/protocol.h \
	src/lsp/reading.c \
	src/lsp/reading.h \
	src/lsp/server.c \
	src/lsp/server.h
