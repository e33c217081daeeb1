dist_man_MANS = doc/softcheck.1
dist_doc_DATA = README.md

# Every page is installed, with no list to keep.
EXTRA_DIST += doc

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(docdir)/doc'
	$(INSTALL_DATA) $(srcdir)/doc/*.md '$(DESTDIR)$(docdir)/doc'

uninstall-local:
	for page in $(srcdir)/doc/*.md; do rm -f '$(DESTDIR)$(docdir)/doc/'"$${page##*/}"; done
