libsoftcheck_a_SOURCES += \
	src/interface/attributes.c \
	src/interface/built_in.c \
	src/interface/built_in.h \
	src/interface/catalog.c \
	src/interface/catalog.h \
	src/interface/constants.c \
	src/interface/definitions.c \
	src/interface/faults.c \
	src/interface/holders.c \
	src/interface/index.h \
	src/interface/interface.c \
	src/interface/interface.h \
	src/interface/layers.h \
	src/interface/library.c \
	src/interface/library.h \
	src/interface/load.c \
	src/interface/locate.c \
	src/interface/missing.c \
	src/interface/names.c \
	src/interface/neighbours.c \
	src/interface/otp.c \
	src/interface/otp.h \
	src/interface/otp_modules.c \
	src/interface/otp_modules.h \
	src/interface/read.c \
	src/interface/reading.h \
	src/interface/recursion.c \
	src/interface/remote.c \
	src/interface/setup.c \
	src/interface/setup.h \
	src/interface/shipped.h \
	src/interface/signature.c \
	src/interface/skim.c \
	src/interface/texts.c \
	src/interface/transforms.c \
	src/interface/transforms.h \
	src/interface/translate.c \
	src/interface/tuples.c \
	src/interface/type.h

# Every .spec file in stdlib-specs/ is compiled in. The folder itself changes when one is removed.
EXTRA_DIST += src/interface/embed_specs.sh stdlib-specs
nodist_libsoftcheck_a_SOURCES += src/interface/shipped_specs.c
CLEANFILES += src/interface/shipped_specs.c

src/interface/shipped_specs.c: $(srcdir)/src/interface/embed_specs.sh $(srcdir)/stdlib-specs/. $(srcdir)/stdlib-specs/*.spec \
		$(srcdir)/stdlib-specs/newer/. $(srcdir)/stdlib-specs/newer/*.spec
	$(AM_V_GEN)$(MKDIR_P) src/interface && \
	$(SHELL) $(srcdir)/src/interface/embed_specs.sh $(srcdir)/stdlib-specs > $@.tmp && mv $@.tmp $@
