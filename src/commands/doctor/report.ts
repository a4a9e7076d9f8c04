// `gitpick doctor`: what gitpick finds around it, and what is likely to get in its way.
import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { checkRules } from '../../completion/check-rules';
import { askTruth } from '../../git/config-values';
import type { Repo } from '../../git/repo';
import { fzfOptions } from '../../options/lines';
import { readSettings } from '../../options/settings';
import { StandbyDirectory } from '../../standby/directory';
import { readVerdict } from '../../standby/verdict';
import { isAddressSpaceTight } from '../../system/address-space';
import { Failure, messageOf } from '../../system/failure';
import { print } from '../../system/output';
import { run } from '../../system/process';
import { printable } from '../../text/printable';
import { conflictsAtStartUp, conflictsWith, type Keys, ownersAround, ownersInTmux } from './conflicts';
import { error, type Finding, ok, warning } from './finding';
import { shellSetUp } from './set-up';
import { startUpLines } from './start-up-files';

const OLDEST = { git: '2.34', bash: '4.0', zsh: '5.0', fish: '3.1', nu: '0.111', tmux: '3.2' };
const PATIENCE_MS = 5000;
const FAILED_TRIAL = 'everything works without it; please report this, and say what /bin/sh is';

async function outputOf(file: string, ...args: string[]): Promise<string> {
  try {
    return (await run({ file, args }, { signal: AbortSignal.timeout(PATIENCE_MS) })).stdout.toString();
  } catch {
    return '';
  }
}

/** Undefined where the program is not installed. */
async function versionOf(
  name: keyof typeof OLDEST,
  loss: string,
  file: string = name,
): Promise<Finding | undefined> {
  const version = /\d+\.\d+[\w.]*/.exec(await outputOf(file, name === 'tmux' ? '-V' : '--version'))?.[0];
  if (!version) return undefined;
  const recent = version.localeCompare(OLDEST[name], 'en', { numeric: true }) >= 0;
  return recent
    ? ok(`${name} ${version}`)
    : warning(`${name} ${version}: ${loss}`, `install ${name} ${OLDEST[name]} or later`);
}

async function versions(): Promise<Finding[]> {
  const { SHELL = '' } = process.env;
  const [git, ...shells] = await Promise.all([
    versionOf('git', 'some pickers will fail'),
    ...(['bash', 'zsh', 'fish', 'nu'] as const).map((name) =>
      versionOf(name, 'the keys do not work', basename(SHELL) === name ? SHELL : name),
    ),
  ]);
  return [
    ok(`gitpick ${VERSION} (${launch.executable})`),
    ok(`Node ${process.versions.node} on ${process.platform} ${process.arch}`),
    ...(isAddressSpaceTight()
      ? [
          warning(
            'ulimit -v leaves no room for the fast matcher, so large lists are slow',
            'ulimit -v unlimited',
          ),
        ]
      : []),
    git ?? error('git is not on PATH', `install git ${OLDEST.git} or later`),
    ...shells.filter((finding) => finding !== undefined),
  ];
}

function terminal(): Finding[] {
  const { TERM, COLORTERM, NO_COLOR, LC_ALL, LC_CTYPE, LANG } = process.env;
  const screen = [process.stdout, process.stderr].find((stream) => stream.isTTY);
  const locale = LC_ALL || LC_CTYPE || LANG || 'C';
  const details = [
    screen && `${screen.columns}x${screen.rows}`,
    COLORTERM && `COLORTERM=${COLORTERM}`,
    NO_COLOR && 'NO_COLOR is set',
  ];
  return [
    TERM && TERM !== 'dumb'
      ? ok([`TERM=${TERM}`, ...details.filter(Boolean)].join(', '))
      : warning(`TERM is ${TERM || 'not set'}`, 'export TERM=xterm-256color'),
    /utf-?8/i.test(locale)
      ? ok(`locale ${locale}`)
      : warning(`locale ${locale} is not UTF-8, so borders are ASCII`, 'export LANG=en_US.UTF-8'),
    ...(process.platform === 'darwin'
      ? [
          warning(
            'keys with Alt work only if Option acts as Meta',
            "if they do not, switch that on in the terminal's settings",
          ),
        ]
      : []),
  ];
}

async function tmux(): Promise<Finding[]> {
  const version = await versionOf('tmux', 'pickers open inline, not in a popup');
  if (!version) return [ok('tmux is not installed')];
  const failed = readVerdict(StandbyDirectory.usual())?.popup;
  return [
    version,
    ok(process.env.TMUX ? 'running inside tmux' : 'not inside tmux'),
    ...(failed
      ? [warning(`pickers open inline, because the trial of a popup failed: ${failed}`, FAILED_TRIAL)]
      : []),
  ];
}

/** PMY_TRIGGER_KEY, such as `^I`, under the name that settings use. */
function pmyKey(key = process.env.PMY_TRIGGER_KEY): string | undefined {
  if (!key) return undefined;
  return { '^ ': 'ctrl-space', '^I': 'tab' }[key] ?? key.replace(/^\^(\w)$/, 'ctrl-$1').toLowerCase();
}

async function settings(repo: Repo): Promise<{ findings: Finding[]; keys?: Keys }> {
  try {
    const { prefix, completeKey, chords, config } = await readSettings(repo);
    const keys = { prefix, completeKey: completeKey ?? pmyKey() ?? 'ctrl-space', chords };
    const letters = Array.from(chords, ([picker, key]) => `${key} ${picker}`).join(', ');
    const set = [...config]
      .filter(([name]) => name.startsWith('gitpick.'))
      .map(([name, values]) => `${name} = ${values.at(-1)}`);
    const variables = ['GITPICK_OPTS', 'FZF_DEFAULT_OPTS', 'PMY_TRIGGER_KEY']
      .filter((name) => process.env[name])
      .map((name) => `${name} = ${process.env[name]}`);
    const lines = [
      `prefix ${keys.prefix}, then: ${letters}`,
      `completion key ${keys.completeKey}`,
      ...set,
      ...variables,
    ];
    return { findings: lines.map(ok), keys };
  } catch (fault) {
    return { findings: [error(messageOf(fault))] };
  }
}

/** A git picker passes over a mistake in fzf's variables, but CTRL-T and `gitpick lines` cannot. */
function fzfVariables(): Finding[] {
  try {
    fzfOptions();
    return [];
  } catch (fault) {
    return [
      error(messageOf(fault), 'correct that option; until then, gitpick lines and CTRL-T cannot start'),
    ];
  }
}

/** This gives `true` or `false`, or else git's complaint. */
const switchSetting = (repo: Repo, name: string, usual: boolean): Promise<string> =>
  askTruth(repo, name, usual).catch(messageOf);

async function typedCommands(repo: Repo): Promise<Finding> {
  const records = await switchSetting(repo, 'gitpick.recordCommands', false);
  if (records === 'true') return ok('typed git commands are recorded for undo');
  if (records !== 'false') return error(records, 'set gitpick.recordCommands to true or false');
  return ok(
    'typed git commands are not recorded; to undo them too: git config --global gitpick.recordCommands true',
  );
}

async function standby(repo: Repo): Promise<Finding[]> {
  const wanted = await switchSetting(repo, 'gitpick.standby', true);
  if (wanted === 'false') return [ok('switched off by gitpick.standby')];
  if (wanted !== 'true') return [error(wanted, 'set gitpick.standby to true or false')];
  const directory = StandbyDirectory.usual();
  const { fault, current, path } = directory;
  if (fault && existsSync(path))
    return [warning(`none waits, because ${path} ${fault}`, 'remove it, and open a new shell')];
  const failed = readVerdict(directory)?.standby;
  if (failed)
    return [warning(`none waits, because its trial on this machine failed: ${failed}`, FAILED_TRIAL)];
  if (!current || !directory.isWaiting(current.pid))
    return [
      warning('none waits, so gitpick starts Node each time', 'open a new shell in which gitpick is set up'),
    ];
  const isOwn = existsSync(current.program) && realpathSync(current.program) === launch.executable;
  return [
    isOwn
      ? ok(`process ${current.pid} waits in ${path}`)
      : warning(`one waits for another gitpick, ${current.program}`, 'set up the one that you run'),
  ];
}

async function conflicts(keys: Keys): Promise<Finding[]> {
  const listing = process.env.TMUX
    ? await outputOf('tmux', ...'show -g prefix ; show -g prefix2 ; list-keys -T root'.split(' '))
    : '';
  const owners = new Map([...ownersAround(), ...ownersInTmux(listing)]);
  const found = [...conflictsWith(owners, keys), ...conflictsAtStartUp(startUpLines(), keys)];
  return found.length > 0 ? found.map(({ what, remedy }) => warning(what, remedy)) : [ok('none found')];
}

async function rules(): Promise<Finding[]> {
  const { files, rules, problems } = await checkRules();
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  return [
    ok(`${count(rules, 'rule')} in ${count(files, 'file')}`),
    ...problems.map((problem) => error(problem)),
  ];
}

const lineFor = ({ level, text, remedy }: Finding): string =>
  `  ${level.padEnd(7)} ${printable(text)}\n${remedy ? `          remedy: ${remedy}\n` : ''}`;

export async function runDoctor(args: string[], repo: Repo): Promise<number> {
  if (args.length > 0) throw new Failure(`doctor takes no arguments, and got ${args[0]}`);
  const { findings, keys } = await settings(repo);
  // The chord that is tried uses the waiting standby up.
  const waiting = await standby(repo);
  const sections: Record<string, () => Finding[] | Promise<Finding[]>> = {
    Versions: versions,
    Terminal: terminal,
    tmux,
    'Shell set-up': () => shellSetUp(keys),
    Standby: () => waiting,
    Settings: async () => [...findings, ...fzfVariables(), ...(keys ? [await typedCommands(repo)] : [])],
    'Completion rules': rules,
    ...(keys && { 'Key conflicts': () => conflicts(keys) }),
  };
  let code = 0;
  for (const [index, [title, examine]] of Object.entries(sections).entries()) {
    print(`${index > 0 ? '\n' : ''}${title}\n`);
    const found = await examine();
    print(found.map(lineFor).join(''));
    if (found.some(({ level }) => level === 'error')) code = 1;
  }
  return code;
}
