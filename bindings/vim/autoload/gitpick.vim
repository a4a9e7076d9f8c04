" Runs a picker in a terminal popup, and edits or inserts what was picked.

let s:built = fnamemodify(resolve(expand('<sfile>:p')), ':h:h:h:h') . '/dist/gitpick'
let s:usual_keys = {'ctrl-x': 'split', 'ctrl-v': 'vsplit', 'ctrl-t': 'tabedit'}
let s:pickers = split('files branches tags hashes remotes stashes reflog worktrees refs all grep submodules blame review pulls lost')

" A plugin manager's clone is not built, so the installed gitpick serves.
function! s:program() abort
  return get(g:, 'gitpick_program', executable(s:built) ? s:built : 'gitpick')
endfunction

function! s:complain(text) abort
  echohl ErrorMsg
  echomsg a:text
  echohl None
endfunction

function! gitpick#complete(word, line, position) abort
  if strpart(a:line, 0, a:position) =~# 'GitP\w*\s\+\S\+\s'
    return getcompletion(a:word, 'file')
  endif
  return filter(copy(s:pickers), {_, name -> stridx(name, a:word) == 0})
endfunction

" In gitpick's JSON, a byte that is not UTF-8 stands as a character from U+DC80 to U+DCFF.
function! s:bytes(text) abort
  return join(map(str2list(a:text, 1), {_, code ->
        \ code >= 0xdc80 && code <= 0xdcff ? eval(printf('"\x%x"', code - 0xdc00)) : nr2char(code, 1)}), '')
endfunction

function! s:edit(command, directory, record) abort
  let path = fnamemodify(simplify(a:directory . '/' . s:bytes(a:record.value)), ':.')
  execute a:command fnameescape(path)
  if a:record.kind ==# 'line'
    call cursor(a:record.line, 1)
    normal! ^zv
  endif
endfunction

" After the cursor, as `a` would.
function! s:insert(values) abort
  let [line, before] = [getline('.'), matchstr(getline('.'), '^.*\%' . col('.') . 'c.')]
  let lines = split(before . join(a:values), "\n", 1)
  let column = len(lines[-1])
  let lines[-1] .= strpart(line, len(before))
  call setline('.', lines[0])
  call append('.', lines[1:])
  call cursor(line('.') + len(lines) - 1, column)
endfunction

function! s:use(run, code) abort
  let [output, errors] = [readfile(a:run.output), readfile(a:run.errors)]
  call map([a:run.output, a:run.errors], {_, file -> delete(file)})
  call win_gotoid(a:run.window)
  " An action may have changed files that are open.
  checktime
  if a:code != 0
    return a:code == 1 || a:code == 130 || empty(errors) ? 0 : s:complain(errors[-1])
  endif
  let command = get(a:run.keys, remove(output, 0), 'edit')
  let records = map(output, {_, line -> json_decode(line)})
  let IsFile = {record -> record.kind ==# 'file' || record.kind ==# 'line'}
  try
    let values = map(filter(copy(records), {_, each -> !IsFile(each)}), {_, each -> s:bytes(each.value)})
    if !empty(values)
      call s:insert(values)
    endif
    for record in filter(records, {_, each -> IsFile(each)})
      call s:edit(command, a:run.directory, record)
    endfor
  catch /^Vim(/
    call s:complain(substitute(v:exception, '^Vim(\w*):', '', ''))
  endtry
endfunction

function! s:popup_in_vim(argv, size, Ended) abort
  let state = {}
  function! s:close_popup(job, code) abort closure
    call popup_close(state.popup)
    execute 'silent! bwipeout!' state.buffer
    call a:Ended(a:code)
  endfunction
  let state.buffer = term_start(a:argv, {'hidden': 1, 'exit_cb': funcref('s:close_popup'),
        \ 'term_cols': a:size.width, 'term_rows': a:size.height, 'term_kill': 'term'})
  " Vim would keep CTRL-W for itself.
  call setbufvar(state.buffer, '&termwinkey', '<C-Z>')
  let state.popup = popup_create(state.buffer, {'border': [], 'highlight': 'Normal',
        \ 'borderchars': &encoding ==# 'utf-8' ? split('─ │ ─ │ ╭ ╮ ╯ ╰') : ['-', '|', '-', '|', '+', '+', '+', '+'],
        \ 'minwidth': a:size.width, 'maxwidth': a:size.width,
        \ 'minheight': a:size.height, 'maxheight': a:size.height})
endfunction

function! s:popup_in_neovim(argv, size, Ended) abort
  let buffer = nvim_create_buf(v:false, v:true)
  let window = nvim_open_win(buffer, v:true, extend({'relative': 'editor', 'style': 'minimal', 'border': 'rounded',
        \ 'row': (&lines - a:size.height) / 2 - 1, 'col': (&columns - a:size.width) / 2 - 1}, a:size))
  call setwinvar(window, '&winhighlight', 'NormalFloat:Normal')
  function! s:close_window(job, code, event) abort closure
    execute 'silent! bwipeout!' buffer
    " Leaving terminal mode clears the message line, so what follows waits until that is done.
    call timer_start(0, {_ -> a:Ended(a:code)})
  endfunction
  call termopen(a:argv, {'on_exit': funcref('s:close_window')})
  startinsert
endfunction

function! gitpick#open(arguments) abort
  if !executable(s:program())
    return s:complain('gitpick is not on PATH; install it, or set g:gitpick_program')
  endif
  if !has('nvim-0.5') && !(has('terminal') && has('popupwin') && has('patch-8.2.191'))
    return s:complain(':GitPick needs Neovim 0.5, or Vim 8.2 with +terminal and +popupwin')
  endif
  let run = {'output': tempname(), 'errors': tempname(), 'window': win_getid(), 'directory': getcwd(),
        \ 'keys': get(g:, 'gitpick_keys', s:usual_keys)}
  let [picker; rest] = empty(a:arguments) ? ['files'] : a:arguments
  let options = ['--json', '--no-height', '--no-tmux', '--no-print0', '--no-print-query',
        \ '--expect=' . join(['enter'] + keys(run.keys), ',')]
  let argv = ['/bin/sh', '-c', 'output=$1 errors=$2; shift 2; exec "$@" >"$output" 2>"$errors"', 'sh',
        \ run.output, run.errors, s:program(), picker] + options
        \ + map(copy(rest), {_, word -> word ==# '%' ? expand('%') : word})
  let size = {'width': &columns * 9 / 10, 'height': &lines * 8 / 10}
  call call(has('nvim') ? 's:popup_in_neovim' : 's:popup_in_vim', [argv, size, function('s:use', [run])])
endfunction
