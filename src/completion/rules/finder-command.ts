// A rule's fzf command is read as options for gitpick's own finder. Any other finder is run as given.
import { Failure, messageOf } from '../../system/failure';
import { splitWords } from '../../text/words';
import { type Quoting, quoteStatesIn } from './quoting';
import { PLACEHOLDER, withCaptures } from './rule';
import type { RuleRun } from './run';
import { type Script, scriptOf } from './script';

const DEFAULT_COMMAND = 'fzf -0 -1';
const FZF = /^(?:command\s+|\\)?(?:[^\s'"]*\/)?fzf(-tmux)?(?=[\s|]|$)/;
/** The finder hands the values of these options to a shell. */
const RUNS_CODE = /^--(?:preview|bind)(?:=|$)/;
/** These characters stand for a placeholder's `<` and `>` while the words are split, where those would redirect. */
const [OPEN, CLOSE] = ['\ue000', '\ue001'];

export interface OwnFinder {
  args: string[];
  isFzfTmux: boolean;
  /** These variables hold the captured text that previews and key bindings refer to. */
  env: Script['env'];
  /** The command pipes fzf's output through this script. */
  pipe?: Script;
}

const EXPANDED: Partial<Record<Quoting, RegExp>> = { '': /[$`~*;&<>(]/, '"': /[$`]/ };

/** Only `$`, `~` and their like need a shell to tell the words, and most commands have none. */
export const needsShell = (code: string): boolean =>
  quoteStatesIn(code).some(
    ({ quoting, escaped }, at) => !escaped && EXPANDED[quoting]?.test(code.charAt(at)),
  );

async function wordsOf(code: string, rule: RuleRun): Promise<string[]> {
  if (needsShell(code)) {
    const output = await rule.through({ code: `printf '%s\\0' fzf ${code}`, env: {} });
    return output.split('\0').slice(1, -1);
  }
  try {
    return splitWords(code);
  } catch (error) {
    throw new Failure(rule.describe(`the finder command: ${messageOf(error)}`));
  }
}

export async function finderOf(rule: RuleRun): Promise<OwnFinder | Script> {
  const { captures } = rule.match;
  const command =
    rule.match.rule.finder || process.env.PMY_FUZZY_FINDER_DEFAULT_CMD?.trim() || DEFAULT_COMMAND;
  const [name, tmux] = FZF.exec(command) ?? [];
  if (name === undefined) return scriptOf(command, captures);

  const code = command.slice(name.length);
  const bar = quoteStatesIn(code).findIndex(
    ({ quoting, depth, escaped }, at) => code[at] === '|' && quoting === '' && depth === 0 && !escaped,
  );
  const options = (bar < 0 ? code : code.slice(0, bar)).replace(PLACEHOLDER, (placeholder, name) =>
    captures.has(name) ? OPEN + name + CLOSE : placeholder,
  );
  const templates = (await wordsOf(options, rule)).map((word) =>
    word.replaceAll(OPEN, '<').replaceAll(CLOSE, '>'),
  );
  const env: Script['env'] = {};
  const args = templates.map((word, index) => {
    const isValue = RUNS_CODE.test(templates[index - 1] ?? '') && !templates[index - 1].includes('=');
    return isValue || RUNS_CODE.test(word)
      ? scriptOf(word, captures, env).code
      : withCaptures(word, captures);
  });
  // `-q <query>` with nothing captured keeps its empty value; any other empty word is dropped.
  const kept = args.filter(
    (arg, index) => arg !== '' || templates[index] === '' || args[index - 1]?.startsWith('-'),
  );
  const pipe = bar < 0 ? undefined : scriptOf(`cat ${code.slice(bar)}`, captures);
  return { args: kept, isFzfTmux: tmux !== undefined, env, pipe };
}
