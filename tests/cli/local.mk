script_tests += \
	tests/cli/test_adoption.py \
	tests/cli/test_baselines.py \
	tests/cli/test_effects.py \
	tests/cli/test_explain.py \
	tests/cli/test_files.py \
	tests/cli/test_manual.py \
	tests/cli/test_output.py \
	tests/cli/test_projects.py \
	tests/cli/test_usage.py
EXTRA_DIST += tests/cli/baselines

# The installed program has the specs of the standard library, with no Erlang and no checkout.
installcheck-local:
	folder=$$(mktemp -d) && cd "$$folder" && echo 'f() -> lists:reverse(none).' >a.erl && \
	env -i '$(DESTDIR)$(bindir)/softcheck' --format short >findings; \
	grep '^a.erl:1:22: error: .*bad-argument' findings && cd / && rm -r "$$folder"
