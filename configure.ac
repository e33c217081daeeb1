AC_INIT([softcheck], [0.1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
: "${ARFLAGS=cr}" "${AR_FLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK

# Everything that is missing is named in one message.
missing=
AC_CHECK_PROGS([RE2C], [re2c])
AS_IF([test -z "$RE2C"], [missing="$missing re2c"])
AC_CHECK_PROGS([LEMON], [lemon])
AS_IF([test -z "$LEMON"], [missing="$missing lemon"])

# NEED_LIBRARY(HEADER, LIBRARY, FUNCTION, NAME)
AC_DEFUN([NEED_LIBRARY],
  [AC_CHECK_HEADER([$1], [AC_SEARCH_LIBS([$3], [$2], [], [missing="$missing $4"])],
                   [missing="$missing $4"])])
NEED_LIBRARY([math.h], [m], [floor], [libm])
NEED_LIBRARY([pthread.h], [pthread], [pthread_create], [pthreads])
NEED_LIBRARY([Judy.h], [Judy], [JudyLIns], [Judy])
NEED_LIBRARY([jansson.h], [jansson], [json_loadb], [Jansson])
NEED_LIBRARY([zlib.h], [z], [inflate], [zlib])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([softcheck needs these to build:$missing])])

# Only `make check` needs these.
AC_CHECK_PROGS([PYTHON], [python3], [python3])
AC_CHECK_HEADER([criterion/criterion.h], [],
                [AC_MSG_WARN([Criterion is missing: 'make check' will not work])])

# Loading shared libraries would take as long as checking a small module.
AC_ARG_ENABLE([static-link],
  [AS_HELP_STRING([--disable-static-link], [use shared libraries even where static ones exist])],
  [], [enable_static_link=yes])
AS_CASE(["$CC $CFLAGS"], [*-fsanitize=*], [enable_static_link=no])
AC_MSG_CHECKING([whether to link softcheck statically])
AS_IF([test "$enable_static_link" = yes],
  [user_LDFLAGS=$LDFLAGS
   LDFLAGS="$LDFLAGS -static"
   AC_LINK_IFELSE([AC_LANG_PROGRAM()], [STATIC_LDFLAGS=-static], [enable_static_link=no])
   LDFLAGS=$user_LDFLAGS])
AC_MSG_RESULT([$enable_static_link])
AC_SUBST([STATIC_LDFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
