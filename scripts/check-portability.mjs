// Rejects sh that works on Debian and fails on macOS, in scripts and in the commands that code and tests run.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** A flag of a command, with any other flags and their values before it. */
const flag = (command, flags) => new RegExp(`\\b${command}( -\\S+)* (${flags})(?![\\w-])`);

const RULES = [
  [/\bcommand exec\b/, "in a function, Apple's sh loses the caller's arguments after it"],
  [flag('readlink', '-[fem]'), 'macOS before 12.3 has no such flag; follow the links in a loop'],
  [flag('sed', '-i|--in-place'), "Apple's sed takes the next word for a suffix; use -i.old, or perl -pi"],
  [flag('sed', '-[nE]*z[nE]*'), "Apple's sed has no -z", /\/proc\//],
  [flag('stty', '-F|--file'), "Apple's stty has no -F; redirect its input"],
  [flag('stat', '-c|--format'), "Apple's stat has other formats"],
  [flag('date', '-d|--date'), "Apple's date does not parse dates so"],
  [flag('(?<!git )grep', '-\\w*P\\w*'), "Apple's grep has no -P"],
  [flag('xargs', '-d|--\\w+'), "Apple's xargs has no such flag"],
  [flag('head', '-[nc] -\\d+'), "Apple's head takes no negative count"],
  [flag('ps', '--\\w+'), "Apple's ps has no long options"],
  [flag('cat', '-[AET]'), "Apple's cat has no such flag; use -vet"],
  [/\bfind \S+ .*-(printf|regextype)\b/, "Apple's find has no such test"],
  [
    /(^|[;|&(`'"] ?)(timeout \d|tac\b(?![-'":])|setsid |sleep inf|sha256sum |nproc\b)/,
    'macOS has no such command',
  ],
  [/(?<![\w/])\/bin\/(true|false)\b/, 'macOS has it only in /usr/bin'],
];

/** These say that they need Linux. */
const FOR_LINUX = /^test\/(systems|bench)\/|^src\/match\/generated\/|^scripts\/check-portability/;

const files = ['src', 'pickers', 'bindings', 'scripts', 'test', 'fixtures']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)))
  .filter((file) => /\.(ts|mjs|sh|bash|zsh|fish|nu|tmux|vim)$/.test(file) && !FOR_LINUX.test(file));

const faults = ['Makefile', ...files.filter((file) => statSync(file).isFile())].flatMap((file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) =>
      RULES.filter(([pattern, , excuse]) => pattern.test(line) && !excuse?.test(line))
        .filter(() => !/^\s*(#|\/\/|\/?\*|test\()/.test(line))
        .map(([pattern, reason]) => `${file}:${index + 1}: ${pattern.exec(line)[0]}: ${reason}`),
    ),
);
for (const fault of faults) console.error(fault);
process.exit(faults.length > 0 ? 1 : 0);
