" :GitPick [picker] [argument...]. See :help gitpick.
if exists('g:loaded_gitpick')
  finish
endif
let g:loaded_gitpick = 1

command! -nargs=* -complete=customlist,gitpick#complete GitPick call gitpick#open([<f-args>])
