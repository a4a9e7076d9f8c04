import type { Case } from './compare';

const WORDS = String.raw`printf '%s\n' 'src/Main.ts one' 'docs/main-page.md two' 'café three' 'a/b/domain four' 'Makefile five' 'ma in'`;
const LONG = 'for n in 10 20 40; do seq -s_ $n; done';

const numbers = (options: string, more: Partial<Case> = {}): Case => ({
  script: `seq 100 | fzf ${options}`,
  opens: /100\/100/,
  ...more,
});
const words = (options: string, query = 'main'): Case => ({
  script: `${WORDS} | fzf ${options}`,
  opens: '6/6',
  steps: [[query, /[0-5]\/6/]],
});
const unseen = (script: string): Case => ({ script, opens: false });
const previewed = (window: string, options = '', more: Partial<Case> = {}) =>
  numbers(`--preview 'seq -f "line %g of {}" 50' --preview-window '${window}' ${options}`, {
    opens: /line[\s\S]*100\/100|100\/100[\s\S]*line/,
    size: [60, 16],
    steps: ['<up>'],
    ...more,
  });

const SEARCH = [
  ...[
    '',
    '-x',
    '--extended',
    '-e',
    '--exact',
    '-e +e',
    '-e --no-exact',
    '+i',
    '--algo=v1',
    '--algo v2',
    '+s',
    '--no-sort',
    '--tac',
    '--tac +s',
    '--tac --no-tac',
    '+s --sort',
  ].map((options) => words(options)),
  ...['path', 'history', 'default'].map((scheme) => words(`--scheme ${scheme}`)),
  ...['length', 'chunk', 'begin', 'end', 'index', 'end,length,index'].map((criteria) =>
    words(`--tiebreak=${criteria}`, 'ma'),
  ),
  words('+x', 'ma in'),
  words('--no-extended', '^ma'),
  words('-i', 'MAIN'),
  words('--literal', 'cafe'),
  words('--literal --no-literal', 'cafe'),
  words('-n 2', 'o'),
  words('--nth=-1,1 -d /', 'ma'),
  words('--with-nth 2..', 'o'),
  words("--delimiter '[/.]' --with-nth=2,1", 'ma'),
  ...['--disabled', '--phony'].map((option): Case => ({ ...words(option), steps: ['main'] })),
  words('--disabled --enabled'),
];

const INTERFACE = [
  ...['-m', '--multi', '--multi=2', '-m 2', '-m2'].map((options) =>
    numbers(options, { steps: ['<btab>', '<btab><btab>', '<down><tab>'] }),
  ),
  ...['-m +m', '-m --no-multi'].map((options) => numbers(options, { steps: ['<up><up><tab><btab><tab>'] })),
  numbers('--cycle', { steps: ['<down>', '<up>'] }),
  numbers('--cycle --no-cycle', { steps: ['<down><up>'] }),
  numbers('--scroll-off 3', { steps: ['<up>'.repeat(12), '<down>'.repeat(6)] }),
  numbers('--scroll-off 30', { steps: ['<up>'.repeat(12), '<down>'.repeat(6)] }),
  numbers('', { steps: ['\x1b[<0;4;5M\x1b[<0;4;5m', '\x1b[<64;4;5M', '\x1b[<65;4;5M'] }),
  numbers('-m', {
    steps: ['\x1b[<2;4;5M\x1b[<2;4;5m'],
    end: '\x1b[<0;4;3M\x1b[<0;4;3m\x1b[<0;4;3M\x1b[<0;4;3m',
  }),
  numbers('--no-mouse', { steps: ['<up>'] }),
  ...[
    '',
    '--no-hscroll',
    '--hscroll-off 2',
    '--hscroll-off=99',
    '--keep-right',
    '--ellipsis=~',
    "--ellipsis ''",
    '--keep-right --no-keep-right',
  ].map(
    (options): Case => ({
      script: `${LONG} | fzf ${options}`,
      opens: '3/3',
      steps: [
        ["'18", '2/3'],
        ["<ctrl-u>'39", '1/3'],
      ],
    }),
  ),
  numbers('--filepath-word -q a.b/c-d/e.f', {
    opens: '0/100',
    steps: ['<alt-b>', '<alt-bspace>', '<ctrl-a><alt-f>', '<alt-d>'],
  }),
  numbers('--jump-labels xyz --bind j:jump', { steps: ['j', 'y'] }),
];

const SHAPES = [
  'rounded',
  'sharp',
  'bold',
  'double',
  'horizontal',
  'vertical',
  'top',
  'bottom',
  'left',
  'right',
  'none',
];

const LAYOUT = [
  ...[
    '5',
    '40%',
    '1',
    '100%',
    '50% --min-height 4',
    '6 --border',
    '6 --reverse',
    '8 --no-height',
    '8 --no-clear',
    '11 --layout=reverse-list',
  ].map((height) => ({
    ...numbers('', { size: [44, 14] }),
    script: `seq 6 >/dev/tty; seq 100 | fzf --height ${height}`,
  })),
  ...['~100%', '~4', '~100% --border --header x', '~100% --margin 1 --info inline'].map((height) => ({
    script: `seq 3 | fzf --height '${height.replace(/( |$)/, "'$1")}`,
  })),
  ...['--layout=reverse', '--reverse --no-reverse', '--layout reverse-list'].flatMap((layout) =>
    ['', '--header-first', '--header-first --info=inline', '--header-first --no-header-first'].map((more) =>
      numbers(`${layout} ${more} --header $'a\\nb'`, { steps: ['<up><up><down>'] }),
    ),
  ),
  ...['', '--reverse', '--header-first'].map((more) =>
    numbers(`--header-lines 2 ${more}`, { opens: '98/98' }),
  ),
  ...SHAPES.map((shape) => numbers(`--border=${shape} --border-label ' hi '`)),
  ...['3', '-3:bottom', 'center', '0:bottom', '99'].map((position) =>
    numbers(`--border --border-label=label --border-label-pos=${position}`),
  ),
  ...[
    '--border --no-border',
    '--border sharp --no-unicode',
    '--no-unicode --unicode',
    '--border --border-label x --no-border-label',
  ].map((options) => numbers(options)),
  ...['1', '1,5', '1,4,2', '1,2,3,4', '20%', '1,10%', '9', '2 --no-margin'].flatMap((size) => [
    numbers(`--border --margin ${size}`),
    numbers(`--margin ${size}`),
  ]),
  ...['1', '1,5', '10%,3', '1 --no-padding'].map((size) => numbers(`--border --padding ${size}`)),
  ...[
    '--info=inline',
    '--inline-info',
    "--info 'inline: | '",
    '--info=default',
    '--inline-info --no-inline-info',
  ].map((options) => numbers(options, { steps: [['12', '1/100']] })),
  ...['--info=hidden', '--no-info'].map((options) => numbers(`${options} --no-separator`, { opens: '> 1' })),
  ...[
    "--separator '=-'",
    '--no-separator',
    "--separator ''",
    '--scrollbar=x',
    '--scrollbar',
    '--no-scrollbar',
  ].map((options) => numbers(options, { steps: ['<pgup><pgup><pgup>'] })),
  ...["--prompt 'pick: '", "--prompt ''", "--pointer '=>' --marker '**'", '--pointer → --marker ✓'].map(
    (options) => numbers(`-m ${options}`, { steps: ['<btab>'] }),
  ),
  numbers("--header $'one\\n\\n' --header-lines=1", { opens: '99/99' }),
  numbers(`--header "$(seq -s_ 40)"`),
  numbers('--header x --no-header --header-lines 2 --no-header-lines'),
  { script: 'seq 2 | fzf --header-lines 4', opens: '0/0' },
  numbers('', { steps: [['x'.repeat(60), '0/100'], '<ctrl-a>'] }),
];

const colored = (options: string): Case => ({
  script: `seq 11 40 | fzf --border --border-label L --header H --preview 'echo text' --preview-label P ${options}`,
  opens: /text[\s\S]*30\/30/,
  steps: [['1', '11/30'], '<up>'],
  colors: true,
});
const ANSI = String.raw`printf '\e[31mred\e[0m plain\n\e[1;38;5;240;48;2;1;2;3mon\nstill\e[m off\n\e[3;4mlast\e[0m\n'`;

const DISPLAY: Case[] = [
  ...['', '--color=dark', '--color light', '--no-bold', '--no-bold --bold', '--black'].map(colored),
  colored(
    '--color fg:1,bg:2,hl:3,fg+:4,bg+:5,hl+:6,gutter:7,query:8,info:9,border:10,prompt:11,pointer:12,marker:13,header:14',
  ),
  colored(
    '--color separator:20,scrollbar:21,label:22,preview-label:23,preview-fg:24,preview-bg:25,spinner:26,disabled:27',
  ),
  colored("--color 'bg:#1a0f2b,border:#c07a10,fg:#e8d9a0,preview-bg:#05301c,fg+:#ff5f87'"),
  colored(
    '--color hl+:-1:reverse:italic,hl:-1:bold,prompt:regular:italic:bright-blue,header:dim:red,info:strikethrough:gray',
  ),
  { script: `${ANSI} | fzf --ansi`, opens: '4/4', steps: ['<up>', '<up>'], colors: true },
  { script: `${ANSI} | fzf --ansi --with-nth 1`, opens: '4/4', steps: [['re', '1/4']] },
  { script: 'seq 3 | fzf --ansi --no-ansi' },
  ...['', '--tabstop 3'].map((options) => ({
    script: String.raw`printf 'a\tb\tc\n日本語\tx\n' | fzf ${options}`,
    opens: '2/2',
  })),
];

const PREVIEW = [
  ...['up', 'down', 'left', 'right'].flatMap((side) => [
    previewed(side),
    previewed(`${side},${/up|down/.test(side) ? 4 : 16}`, /up|down/.test(side) ? '' : '--border'),
    previewed(`${side}:70%`, '--no-scrollbar'),
    // A later fzf ends an open line on the left a column sooner.
    ...[
      'border-none',
      'border-left',
      'border-right',
      ...(side === 'left' ? [] : ['border-top', 'border-horizontal']),
    ].map((border) => previewed(`${side},${/up|down/.test(side) ? 4 : '30%'},${border}`)),
  ]),
  ...SHAPES.map((shape) => previewed(`border-${shape}`, '--preview-label label')),
  ...[
    '+10',
    '+{1}+9/2',
    '+{1}-5',
    '~3',
    '~3,+{1}+20/3',
    'follow',
    'up,default',
    'follow,nofollow',
    'wrap,nowrap',
    '<40(up,30%)',
    '<20(up,30%)',
    'hidden,nohidden',
  ].map((window) => previewed(window)),
  ...['hidden', '0', '<40(hidden)'].map((window) => previewed(window, '', { opens: '100/100' })),
  previewed('cycle', '', { steps: ['<shift-up>', '<shift-down>'] }),
  previewed('right', '--preview-label x --preview-label-pos 3:bottom'),
  previewed('right', '--no-preview', { opens: '100/100' }),
  numbers("--preview 'seq -s_ 30; echo end' --preview-window wrap", { opens: 'end' }),
  numbers("--preview 'seq -s_ 30; echo end'", { opens: 'end' }),
  numbers("--preview 'echo $FZF_PREVIEW_LINES $FZF_PREVIEW_COLUMNS; echo oops >&2; exit 3'", {
    opens: 'oops',
  }),
  numbers(String.raw`--preview 'printf "old\n\033[2Jnew\n"'`, { opens: 'new' }),
  {
    script: String.raw`printf '%s\n' " a  it's  c" 'd $(e) f' | fzf -m --preview 'printf "[%s]" {} {2} {-1} {1..2} {s1}; echo; printf "[%s]" {q} {n} {+n} {+2} \{}; echo; cat {+f} {f2}'`,
    size: [110, 12],
    opens: '[0]',
    steps: [
      ['<btab><btab>', '(2)'],
      ['d', '1/2'],
    ],
  },
  {
    script: `echo 'a:b: c :d' | fzf -d : --preview 'printf "[%s]" {1} {3} {s3} {2..} {..2} {1,4}'`,
    size: [90, 8],
    opens: '[a]',
  },
  numbers("--preview 'echo q={q}.'", { opens: 'q=.', steps: [['zz', 'q=zz.']] }),
  numbers("--preview 'echo row {}'", { opens: 'row 1', steps: [['zz', '0/100']] }),
];

const SCRIPTING = [
  ...['-q 12', '--query=12', '-q12'].map((options) => numbers(options, { opens: '1/100' })),
  ...[
    '-1 -q 77',
    '--select-1 -q 77 --print-query --expect f1',
    '-0 -q zz',
    '--exit-0 -q zz --print-query',
    '-f 9',
    '--filter=9 --print-query --print0',
    '-f zz',
    '-f 1 +s',
    '-f 1 --tac +s',
    '-f 1 --header-lines 10',
    '-f 1 --tac +s --ansi',
  ].map((options) => unseen(`seq 100 | fzf ${options}`)),
  ...['-1 -0 -q 7', '-1 +1 -q 77', '-1 --no-select-1 -q 77', '-0 +0 -q zz', '-0 --no-exit-0 -q zz'].map(
    (options) => numbers(options, { opens: /\b(19|1|0)\/100/ }),
  ),
  ...['<enter>', '<esc>', '<ctrl-c>'].map((end) =>
    numbers('--print-query', { steps: [['zz', '0/100']], end }),
  ),
  ...['<enter>', '<ctrl-v>', '<alt-s>', '<f1>', ',', '~'].map((end) =>
    numbers('--expect=ctrl-v,alt-s --expect=F1,~,,', { end }),
  ),
  numbers('--expect a --no-expect --print-query --no-print-query --print0 --no-print0'),
  numbers('--print0 -m', { steps: ['<btab><btab>'] }),
  numbers('--sync -m --bind start:last+select-all', { opens: '(100)' }),
  numbers('--sync --no-sync --read0 --no-read0'),
  { script: String.raw`printf 'a:\nb\0c' | fzf --read0 --print0 -d : --with-nth 1`, opens: '2/2' },
  { script: String.raw`printf 'a\nno newline' | fzf -m`, opens: '2/2', steps: ['<btab><btab>'] },
  { script: ': | fzf', opens: /^ {2}0\/0/m },
  { script: "FZF_DEFAULT_COMMAND='seq 7' fzf", opens: '7/7' },
  { script: "FZF_DEFAULT_COMMAND='exit 3' fzf", opens: 'failed' },
  { script: 'mkdir d; touch d/one; fzf', opens: '1/1' },
  { script: `seq 9 | FZF_DEFAULT_OPTS=$'--reverse\\n --prompt "a b> " --border' fzf --no-border` },
  {
    script: 'seq 2 4 >h; seq 100 | fzf --history h --history-size 3; cat h',
    opens: '100/100',
    steps: ['<ctrl-p>', '<ctrl-p>', ['<ctrl-n>4', '1/100']],
  },
  numbers('--history h --no-history', { steps: ['<ctrl-p>'] }),
  numbers('--toggle-sort ctrl-r', { steps: ['<ctrl-r>'] }),
  ...[
    '--nope',
    'word',
    '--height x',
    '--layout up',
    '--bind a:nope',
    '--bind nokey:up',
    '--tiebreak index,end',
    '--nth 0',
    '--color fg:300',
    '--margin 50%',
    '--pointer abc',
    '--tabstop 0',
    '--query',
    '--preview-window x',
  ].map((options) => unseen(`seq 3 | fzf ${options}`)),
];

export const OPTION_CASES = { SEARCH, INTERFACE, LAYOUT, DISPLAY, PREVIEW, SCRIPTING };
