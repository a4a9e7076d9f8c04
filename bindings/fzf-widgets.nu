# CTRL-T, CTRL-R and ALT-C for Nushell: the part that `gitpick init nu --fzf-keys` adds.

# As with fzf, an empty command leaves its key alone.
if $env.FZF_CTRL_T_COMMAND? != '' { _gitpick_bind files ctrl-t '' }
if $env.FZF_CTRL_R_COMMAND? != '' { _gitpick_bind history ctrl-r '' }
if $env.FZF_ALT_C_COMMAND? != '' { _gitpick_bind directory alt-c '' }
