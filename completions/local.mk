zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = completions/_softcheck

bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = completions/softcheck.bash
