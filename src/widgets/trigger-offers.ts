// What `**<TAB>` offers for a command: paths, directories, processes, hosts, variables or aliases.
import type { CommandLine, SplitLine } from '../shell/command-line';
import { knownHosts } from '../shell/hosts';
import { replaceWord } from '../shell/insert';
import { queryFor } from '../shell/query';
import { typedPath } from '../shell/typed-path';
import { run } from '../system/process';
import { decode } from '../text/bytes';
import type { Editor } from './editor';
import { type FzfRequest, optionsIn, variable } from './fzf-choice';
import { rootOf, walk } from './paths';
import { call } from './shells/shell';

export interface Completion extends FzfRequest {
  /** The candidates; without them, the finder walks a directory. */
  items?(): string[] | Promise<string[]>;
  /** A call of the user's function that lists the candidates instead. */
  generator?: string;
  insert(values: string[]): SplitLine;
}

const KIND_OF_COMMAND = new Map(
  Object.entries({
    host: ['ssh', 'telnet', 'mosh'],
    proc: ['kill'],
    var: ['export', 'unset', 'printenv', 'set'],
    alias: ['unalias', 'functions'],
  }).flatMap(([kind, commands]) => commands.map((command) => [command, kind])),
);

function kindOf(editor: Editor, command: string): string {
  const directoryCommands = (variable(editor, 'FZF_COMPLETION_DIR_COMMANDS') ?? 'cd pushd rmdir').split(
    /\s+/,
  );
  const builtIn = command && directoryCommands.includes(command) ? 'dir' : KIND_OF_COMMAND.get(command);
  return editor.table('kind').get(command) ?? builtIn ?? 'path';
}

function paths(editor: Editor, line: CommandLine, kind: 'path' | 'dir'): Completion {
  const path = typedPath(line);
  const offer = walk(path, kind === 'dir' ? 'dir' : 'file,dir');
  const own = optionsIn(editor, `FZF_COMPLETION_${kind.toUpperCase()}_OPTS`);
  const generator = `_fzf_compgen_${kind}`;
  return {
    ...offer,
    args: [...offer.args, kind === 'dir' ? '--no-multi' : '--multi', ...own],
    generator: editor.all('function').includes(generator)
      ? call(editor.shell, generator, rootOf(path))
      : undefined,
    insert(values: string[]): SplitLine {
      if (kind === 'path') return path.insert(values);
      // A directory ends in a slash and no space, so that the path can go on.
      const { left, right } = path.insert(values.map((value) => value.replace(/\/?$/, '/')));
      return { left: left.slice(0, -1), right };
    },
  };
}

/** Plain words, which replace the one under the cursor from `keep` on. */
export const words = (line: CommandLine, args: string[], keep = 0): Completion => ({
  query: queryFor(line.word.value.slice(keep)),
  looks: ['--reverse'],
  args,
  insert: (values) =>
    replaceWord(
      line,
      values.map((value) => ({ value })),
      keep,
    ),
});

function processes(line: CommandLine): Completion {
  const completion = words(line, ['--multi', '--header-lines=1']);
  const ps = { file: 'ps', args: ['-A', '-ww', '-o', 'pid,user,etime,args'] };
  return {
    ...completion,
    items: async () =>
      decode((await run(ps)).stdout)
        .trimEnd()
        .split('\n'),
    insert: (rows) => completion.insert(rows.map((row) => row.trim().split(' ')[0])),
  };
}

export function completionFor(editor: Editor, line: CommandLine, command: string): Completion {
  const kind = kindOf(editor, command);
  if (kind === 'path' || kind === 'dir') return paths(editor, line, kind);
  if (kind === 'proc') return processes(line);
  if (kind === 'host')
    return { ...words(line, ['--no-multi'], line.word.value.indexOf('@') + 1), items: knownHosts };
  const names =
    kind === 'var'
      ? editor.all('name').filter((name) => /^[A-Za-z_]\w*$/.test(name))
      : [...editor.table('alias').keys()];
  return {
    ...words(line, ['--multi']),
    items: () => [...new Set(names)].filter((name) => !name.startsWith('_gitpick')).sort(),
  };
}
