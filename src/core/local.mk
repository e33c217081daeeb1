libsoftcheck_a_SOURCES += \
	src/core/attributes.c \
	src/core/binary.c \
	src/core/call.c \
	src/core/call_graph.c \
	src/core/comprehension.c \
	src/core/condition.c \
	src/core/constant.c \
	src/core/core.h \
	src/core/expression.c \
	src/core/function.c \
	src/core/generated.c \
	src/core/library_forms.c \
	src/core/library_forms.h \
	src/core/lowering.h \
	src/core/module.c \
	src/core/node.c \
	src/core/pattern.c \
	src/core/phi.c \
	src/core/rebinding.c \
	src/core/record.c \
	src/core/scope.c \
	src/core/select.c
