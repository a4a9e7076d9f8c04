// What the installed git says of itself: its commands, their options and second words, and its settings.
import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { finished } from '../system/process';
import { decode } from '../text/bytes';
import { query } from './query';
import type { Repo } from './repo';

export interface Described {
  name: string;
  description: string;
}

const linesOf = async (repo: Repo, args: string[]): Promise<string[]> =>
  (await repo.text(args)).split('\n').filter(Boolean);

/** The first of each name, with the first description that it has. */
function distinct(words: readonly Described[]): Described[] {
  const found = new Map<string, string>();
  for (const { name, description } of words) found.set(name, found.get(name) || description);
  return [...found].map(([name, description]) => ({ name, description }));
}

/** The user's aliases and the everyday commands come first. */
export async function listCommands(repo: Repo): Promise<Described[]> {
  const [usual, all, help, config] = await Promise.all([
    linesOf(repo, ['--list-cmds=list-mainporcelain,alias,others,list-complete,nohelpers,config']),
    linesOf(repo, ['--list-cmds=main,nohelpers']),
    linesOf(repo, ['help', '--all']),
    repo.config(),
  ]);
  const summaries = new Map(
    help.map((line) => (/^ {3}(\S+) +(.*)/.exec(line)?.slice(1) ?? []) as [string, string]),
  );
  const describe = (name: string): string => {
    const alias = all.includes(name) ? undefined : config.get(`alias.${name}`)?.at(-1);
    return alias === undefined ? (summaries.get(name) ?? '') : `alias for ${alias}`;
  };
  return distinct([...usual, ...all].map((name) => ({ name, description: describe(name) })));
}

const groups = new WeakMap<Repo, Map<string, Promise<string[]>>>();

/** The commands in one of git's groups. A run asks for each group once. */
function commandsIn(repo: Repo, group: 'parseopt' | 'builtins' | 'main'): Promise<string[]> {
  const known = groups.get(repo) ?? new Map<string, Promise<string[]>>();
  const names =
    known.get(group) ??
    repo.text([`--list-cmds=${group}`]).then((text): string[] => text.match(/\S+/g) ?? []);
  groups.set(repo, known.set(group, names));
  return names;
}

/** Most commands parse their options with git's own library. Each of those is a builtin, and git's own. */
const hasHelper = async (repo: Repo, name: string): Promise<boolean> =>
  (await commandsIn(repo, 'parseopt')).includes(name);

const isIn = async (repo: Repo, group: 'builtins' | 'main', name: string): Promise<boolean> =>
  (await hasHelper(repo, name)) || (await commandsIn(repo, group)).includes(name);

/** Scripts of git's that answer `-h` with their usage. Others, such as `git gui`, may start to work. */
const SCRIPTS = ['bisect', 'mergetool', 'submodule'];

export const isGitsOwn = (repo: Repo, name: string): Promise<boolean> => isIn(repo, 'main', name);

/** Git prints it to either stream, and exits with an error. No second word is passed: `git bisect reset -h` would act. */
export async function usageOf(repo: Repo, command: string, signal?: AbortSignal): Promise<string> {
  if (!SCRIPTS.includes(command) && !(await isIn(repo, 'builtins', command))) return '';
  const { stdout, stderr } = await finished(query(repo.command([command, '-h']), { signal }));
  return decode(stdout) + stderr;
}

/** The ways to call a command that a usage starts with, or those of them that have this second word. */
export function formsIn(usage: string, second?: string): string[] {
  const forms = usage.split(/\n(?=(?: *\p{L}+ ?: )?git )/u).map((form) => form.split('\n\n')[0]);
  return forms.filter((form) => /\bgit /.test(form) && (!second || secondWordsIn(form).includes(second)));
}

const secondWordsIn = (form: string): string[] =>
  /\bgit \S+ (?:\[-[^\]]*\] )*[[(]? ?([a-z][a-z-]*(?: ?\| ?[a-z][a-z-]*)*)(?=[\s\])|]|$)/
    .exec(form)?.[1]
    .split(/ ?\| ?/) ?? [];

/** Such as `-q, --[no-]quiet <n>`, and its description on the same line or the next. */
const OPTION_LINE = /^ {2,4}(-\S.*?)(?: {2,}(.*)|\n {8,}(.*)|$)/gm;

function optionsIn(heading: string, description: string): Described[] {
  return [...heading.matchAll(/(?<![\w-])(--(?:\[no-\])?[a-z\d][\w-]*=?|-[a-zA-Z\d](?![\w-]))/g)].flatMap(
    ([name]) =>
      (name.includes('[no-]') ? ['', 'no-'] : ['']).map((no) => ({
        name: name.replace('[no-]', no),
        description: no ? '' : description,
      })),
  );
}

const optionsInUsage = (usage: string): Described[] =>
  [...usage.matchAll(OPTION_LINE)].flatMap(([, heading, beside, below]) =>
    optionsIn(heading, beside ?? below ?? ''),
  );

const plain = (roff: string): string =>
  roff
    .replace(/\\\*\(Aq/g, "'")
    .replace(/\\f.|\\&|\\\(..|\\(?=-)/g, '')
    .replace(/\s+/g, ' ');

/** `git log -h` names few of its options. The manual has them all, where it is installed. */
async function optionsInManual(repo: Repo, command: string): Promise<Described[]> {
  const homes = [
    ...(process.env.MANPATH ?? '').split(':').filter((path) => path.startsWith('/')),
    await repo.text(['--man-path']),
  ];
  for (const file of homes.flatMap((home) =>
    ['', '.gz'].map((ending) => `${home}/man1/git${command && '-'}${command}.1${ending}`),
  )) {
    const bytes = await readFile(file).catch(() => undefined);
    if (!bytes) continue;
    const page = decode(file.endsWith('.gz') ? gunzipSync(bytes) : bytes);
    const entries = [...page.matchAll(/^\.PP\n((?:\\fB)?\\-.*)\n\.RS 4\n((?:[^.\n].*\n)*)/gm)];
    const withSynonyms = page.split('\n.PP\n').filter((paragraph) => paragraph.includes('synonym'));
    return [
      ...entries.flatMap(([, heading, text]) =>
        optionsIn(plain(heading), plain(text).replace(/\. .*/, '.').trim()),
      ),
      ...[...plain(withSynonyms.join(' ')).matchAll(/(--[\w-]+) is a synonym of --[\w-]+/g)].map(
        ([description, name]) => ({
          name,
          description,
        }),
      ),
    ];
  }
  return [];
}

/** The long options that git's own completion is given, and from git 2.38 the second words too. */
async function askHelper(repo: Repo, command: string): Promise<string> {
  return (await hasHelper(repo, command))
    ? repo.text([command, '--git-completion-helper']).catch(() => '')
    : '';
}

export async function listOptions(repo: Repo, command: string, second?: string): Promise<Described[]> {
  const [usage, helper, manual] = await Promise.all([
    usageOf(repo, command),
    askHelper(repo, command),
    optionsInManual(repo, command),
  ]);
  const forms = second ? formsIn(usage, second) : [];
  const synopsis = optionsIn((forms.length > 0 ? forms : formsIn(usage)).join(' '), '');
  const known = [...optionsIn(helper, ''), ...optionsInUsage(usage), ...manual];
  // Only its own form says which of a command's options a second word takes.
  const fitting =
    forms.length > 0 ? known.filter(({ name }) => synopsis.some((one) => one.name === name)) : known;
  const [, lender] = /<(log|diff)-options>/.exec(forms.join(' ')) ?? [];
  const all = [...fitting, ...synopsis, ...(lender ? await listOptions(repo, lender) : [])];
  // Where a value must follow, the sign is inserted too.
  const [names, asked] = [new Set(all.map(({ name }) => name)), helper.split(/\s/)];
  const spelt = (name: string): string =>
    asked.includes(`${name}=`) || !names.has(name) ? `${name}=` : name;
  const named = distinct(all.map((one) => ({ ...one, name: spelt(one.name.replace(/=$/, '')) })));
  const rank = ({ name }: Described): number =>
    name.startsWith('--no-') ? 1 : name.startsWith('--') ? 0 : 2;
  return named.sort((a, b) => rank(a) - rank(b));
}

/** The options that may stand before a command's second word, or without one. */
export async function listLeadingOptions(repo: Repo, command: string): Promise<Described[]> {
  const forms = formsIn(await usageOf(repo, command));
  return distinct(
    forms.flatMap((form) => optionsIn(/\bgit \S+((?: \[-[^\]]*\])*)/.exec(form)?.[1] ?? '', '')),
  );
}

/** The options that come before the command. */
export const listGlobalOptions = async (repo: Repo): Promise<Described[]> =>
  distinct([
    ...(await optionsInManual(repo, '')),
    ...optionsIn((await repo.text(['help'])).split('\n\n')[0], ''),
  ]);

/** Such as `pop` for stash. Each is described by its form. */
export async function listSecondWords(repo: Repo, command: string): Promise<Described[]> {
  const [usage, helper] = await Promise.all([usageOf(repo, command), askHelper(repo, command)]);
  const words = formsIn(usage).flatMap((form) => {
    const names = secondWordsIn(form);
    const description = /^\t(\w.*)/m.exec(form)?.[1] ?? (names.length > 2 ? '' : /git .*/.exec(form)?.[0]);
    return names.map((name) => ({ name, description: description ?? '' }));
  });
  const others = helper.split(/\s/).filter((name) => /^[a-z]/.test(name));
  return distinct([...words, ...others.map((name) => ({ name, description: '' }))]);
}

/** In the spelling of git's manual. Those that have a name of the user's in them are left out. */
export const listConfigKeys = async (repo: Repo): Promise<string[]> =>
  (await linesOf(repo, ['help', '--config'])).filter((key) => /^[\w-]+(\.[\w-]+)+$/.test(key));
