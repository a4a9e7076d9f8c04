// From the arguments that git was given to the subcommand that it will run, and the repository that it will run in.
import { splitWords } from '../../text/words';
import { Repo } from '../repo';

export interface GitCommand {
  repo: Repo;
  /** This is `!` for an alias that runs a shell command, whose text is then the first argument. */
  name: string;
  args: string[];
  /** These are git's own options that say how pathspecs are read. */
  pathspecOptions: string[];
}

const WITH_VALUE = ['-C', '-c', '--git-dir', '--work-tree', '--namespace', '--config-env', '--attr-source'];
const CHOOSES_REPOSITORY = /^(-[Cc]|--(git-dir|work-tree|namespace|config-env|attr-source|bare))(=|$)/;
const MAX_ALIAS_DEPTH = 20;

function pathspecOptionsFromEnvironment(): string[] {
  return ['literal', 'glob', 'noglob', 'icase']
    .filter((kind) => /^(1|true|yes|on)$/i.test(process.env[`GIT_${kind.toUpperCase()}_PATHSPECS`] ?? ''))
    .map((kind) => `--${kind}-pathspecs`);
}

/** Git ignores an alias that has the name of a command. */
async function aliasFor(repo: Repo, name: string): Promise<string | undefined> {
  const alias = await repo.setting(`alias.${name.toLowerCase()}`);
  if (alias === undefined) return undefined;
  return (await repo.text(['--list-cmds=main,others'])).split('\n').includes(name) ? undefined : alias;
}

/** `isBuiltIn` tells the names that cannot be aliases. There is no command if git will only complain. */
export async function readCommand(
  typed: readonly string[],
  isBuiltIn: (name: string) => boolean,
): Promise<GitCommand | undefined> {
  const args = [...typed];
  const globalArgs: string[] = [];
  const pathspecOptions = pathspecOptionsFromEnvironment();
  for (let depth = 0; depth < MAX_ALIAS_DEPTH; depth++) {
    while (args[0]?.startsWith('-')) {
      const option = args.splice(0, WITH_VALUE.includes(args[0]) ? 2 : 1);
      if (CHOOSES_REPOSITORY.test(option[0])) globalArgs.push(...option);
      else if (option[0].endsWith('-pathspecs')) pathspecOptions.push(option[0]);
    }
    const name = args.shift();
    if (name === undefined) return undefined;
    const repo = new Repo([...globalArgs]);
    const alias = isBuiltIn(name) ? undefined : await aliasFor(repo, name);
    if (alias === undefined) return { repo, name, args, pathspecOptions };
    if (alias.startsWith('!')) return { repo, name: '!', args: [alias.slice(1), ...args], pathspecOptions };
    args.unshift(...splitWords(alias.replace(/(^|\s)#/g, '$1\\#')));
  }
  return undefined;
}

const SECRET_SETTING = '\\S*(?:header|token|password|pass|secret|key|credential\\S*)';
const MASK = '***';

/** Hides the user and password of a URL, a token in its query, and the value of a setting that may be a secret. */
function masked(word: string, previous = ''): string {
  if (new RegExp(`^(?=\\w\\S*\\.)${SECRET_SETTING}$`, 'i').test(previous) && previous.includes('.'))
    return MASK;
  return word
    .replace(new RegExp(`^(${SECRET_SETTING}=).*`, 'is'), `$1${MASK}`)
    .replace(/(?<=:\/\/)[^/\s]*@/g, `${MASK}@`)
    .replace(/(?<=:\/\/\S*[?&][\w-]+=)[^&\s]+/g, MASK);
}

/** The command line as it is stored and shown. */
export function lineOf(typed: readonly string[]): string {
  const setsSettings = typed.includes('config');
  const quoted = (word: string): string =>
    /^[\w@%+=:,./^~{}*-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ['git', ...typed.map((word, i) => quoted(masked(word, setsSettings ? typed[i - 1] : '')))].join(' ');
}
