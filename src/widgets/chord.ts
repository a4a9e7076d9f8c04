// The prefix key: reads the rest of the chord, and puts the picks on the line.

import { readGitLine, type Surroundings } from '../completion/git-line';
import { withForecasts } from '../completion/row-forecasts';
import { spelledForLine } from '../completion/spelling';
import type { Source } from '../finder/source';
import type { Repo } from '../git/repo';
import { chooseByChord } from '../session/chord';
import { type CommandLine, commandBefore, parseLine, type SplitLine } from '../shell/command-line';
import { appendAfterWord, type Insertion, leadInLength, optionLength, replaceWord } from '../shell/insert';
import { type Binding, bindingsAfter, spellKeys } from '../shell/key-notation';
import { asListed, queryFor, typedText } from '../shell/query';
import type { Editor } from './editor';
import type { Reply } from './reply';
import { call } from './shells/shell';

/** The lists in a forecast should not push its first sentence off the screen. */
const PATHS_IN_FORECAST = 16;

const isOurs = ({ runs }: Binding): boolean => runs.startsWith('"\\C-^');

/** Types the prefix and more, for the shell's own bindings to answer. */
function replay(editor: Editor, keys: string): string {
  const typed = editor.keyOf('chord').characters + keys;
  return call(editor.shell, '_gitpick_type', editor.shell === 'bash' ? spellKeys(typed) : typed);
}

/**
 * Once the user binds a key after the prefix, readline reads the second key itself and keeps it. Every
 * second key that is still free is bound to the widget, and the prefix is typed again to meet it.
 */
function sharePrefix(editor: Editor, taken: string[]): Reply {
  const free = Array.from({ length: 127 }, (_, code) => String.fromCharCode(code + 1))
    .filter((key) => !taken.some((keys) => keys.startsWith(key)))
    .map((key) => spellKeys(key).slice(1));
  const share = call('bash', '_gitpick_share_prefix', editor.keyOf('chord').notation, ...free);
  return { code: `${share}\n${replay(editor, '')}`, typeahead: '' };
}

async function replace(line: CommandLine, picks: readonly Insertion[], repo: Repo): Promise<SplitLine> {
  const [option, keep] = [optionLength(line), leadInLength(line)];
  const revision = line.word.value.slice(option, keep);
  // What looked like a revision may be the start of a file's name.
  if (picks.every((pick) => pick.isPath && pick.value.startsWith(revision)))
    return replaceWord(line, picks, option);
  if (!revision.endsWith(':') || !(await repo.locate()).prefix) return replaceWord(line, picks, keep);
  // git reads the path in `rev:path` from the top of the repository, unless it starts with `./` or `../`.
  const fromHere = (pick: Insertion): Insertion =>
    pick.isPath ? { value: pick.value.replace(/^(?!\.{0,2}\/)/, './') } : pick;
  return replaceWord(line, picks.map(fromHere), keep);
}

/** The shell prints it above the prompt. */
async function forecastFor({ shell, line }: Editor, around: Surroundings): Promise<string> {
  const { forecastOfLine, forecastText, headingOf } = await import('../completion/forecast/finished-line');
  const forecast = [...headingOf(shell, line), ...(await forecastOfLine(shell, line, around))];
  return forecastText(forecast, PATHS_IN_FORECAST, !process.env.NO_COLOR).trimEnd();
}

export async function chordWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const { shell, typeahead } = editor;
  const bindings = bindingsAfter(shell, editor.keyOf('chord').notation, editor.one('bindings'));
  const own = bindings.filter((binding) => !isOurs(binding) && !binding.runs.includes('_gitpick_'));
  // Keys that zsh has queued are ones that it has tried against its own bindings already.
  const ownKeys = shell === 'zsh' && typeahead ? [] : own.map(({ keys }) => keys);
  if (shell === 'bash' && own.length > 0 && !bindings.some(isOurs) && !typeahead)
    return sharePrefix(editor, ownKeys);

  const line = parseLine(shell, editor.line.left, editor.line.right);
  const typed = typedText(line.word, leadInLength(line));
  const query = queryFor(asListed(typed ?? ''));
  const around = { aliases: editor.table('alias'), repo };
  const git = readGitLine(line, around).catch(() => undefined);
  const adapt = (source: Source): Source => withForecasts(source, git, repo);
  const choice = await chooseByChord({
    repo,
    query,
    adapt,
    fromShell: true,
    hasLine: true,
    command: commandBefore(line),
    ownKeys,
    typeahead,
  });
  if (choice.kind === 'other-key' && ownKeys.some((keys) => keys[0] === choice.typeahead[0])) {
    return { code: replay(editor, choice.typeahead), typeahead: '' };
  }
  const reply = { typeahead: choice.typeahead, hasActed: choice.hasActed };
  if (choice.kind === 'forecast') return { ...reply, messages: [await forecastFor(editor, around)] };
  if (choice.kind === 'directory') return { ...reply, directory: choice.path };
  if (choice.kind !== 'picked') return reply;
  const spell = (place: CommandLine): Promise<readonly Insertion[]> =>
    spelledForLine(choice.picks, place, around);
  if (!choice.queryDropped && typed !== undefined)
    return { ...reply, line: await replace(line, await spell(line), repo) };
  const { left, right } = appendAfterWord(line, []);
  return { ...reply, line: appendAfterWord(line, await spell(parseLine(shell, left, right))) };
}
