// Runs the actions that a source offers for its rows.
import { messageOf } from '../../system/failure';
import { interruptChanges } from '../../system/process';
import { ask, confirm } from '../dialogs';
import type { Finder, Status } from '../finder';
import { List } from '../list/list';
import type { ActionUi, RowAction } from '../source';

/** CTRL-C just after an action's key means to leave once it is done. Only a git that takes longer is interrupted. */
const GRACE_MS = 1000;

/** What one run of an action has done with its `ActionUi`. */
interface Run {
  output: string;
  outputName?: string;
  /** This is the key of the row that the cursor should go to. */
  focus?: string;
  hasWarned?: boolean;
  hasAsked?: boolean;
  /** The marks stay when the action was called off, or only led to another list. */
  keepsMarks?: boolean;
}

/** A question is about all marked rows, and the query may hide some. */
function hiddenMarks({ list }: Finder): string[] {
  const { answer, marks, source } = list;
  const isHidden = (row: unknown): boolean =>
    answer !== undefined && answer.ranking.rankOf(answer.table.indexOf(source.key(row))) < 0;
  const hidden = marks.rows.filter(isHidden).map((row) => source.value(row));
  return hidden.length > 0 ? [`Marked, and hidden by the query: ${hidden.join(', ')}`] : [];
}

function uiFor(finder: Finder, run: Run = { output: '' }): ActionUi {
  const { list, host, options } = finder;
  return {
    query: list.editor.text,
    canChangeDirectory: host.canChangeDirectory,
    async confirm(question, details) {
      const agreed = await confirm(finder, question, [...hiddenMarks(finder), ...details]);
      Object.assign(run, { hasAsked: true, keepsMarks: !agreed });
      return agreed;
    },
    async ask(question, initial) {
      const answer = await ask(finder, question, initial);
      run.keepsMarks = !answer;
      return answer;
    },
    runInTerminal: (command, how) => host.runInTerminal(command, how),
    print: (text, name) =>
      Object.assign(
        run,
        name ? { output: text + run.output, outputName: name } : { output: run.output + text },
      ),
    warn: () => Object.assign(run, { hasWarned: true }),
    copy: (text) => host.copy(text),
    enter(source) {
      run.keepsMarks = true;
      finder.enter(List.of(source, options));
    },
    replace(source) {
      run.keepsMarks = true;
      list.relist(source);
    },
    leave: () => finder.leave(),
    focus: (key) => Object.assign(run, { focus: key }),
    accept: (values) => finder.finish({ kind: 'accepted', values, rows: [] }),
    changeDirectory: (path) => finder.finish({ kind: 'directory', path }),
  };
}

export function obstacle(finder: Finder, action: RowAction, chosen = finder.list.chosen): string | undefined {
  const { source } = finder.list;
  if (action.needsNoRow) return undefined;
  if (chosen.length === 0) return 'there is no row';
  // In a list of several kinds, an action is only ever given rows that offer it.
  const offers = (row: unknown): boolean => source.actions(row).some(({ name }) => name === action.name);
  if (!chosen.every(offers)) return 'not for all of the marked rows';
  return action.unavailable?.(chosen, uiFor(finder));
}

export function actionsOf({ list }: Finder): readonly RowAction[] {
  return list.source.actions(list.chosen[0]);
}

export async function runRowAction(finder: Finder, name: string): Promise<void> {
  const { list } = finder;
  const action = [...actionsOf(finder), ...list.source.actions(list.current)].find(
    (one) => one.name === name,
  );
  if (!action) return;
  const reason = obstacle(finder, action);
  if (reason) {
    finder.status = { text: `${action.label}: ${reason}`, tone: 'bad' };
    return;
  }
  finder.status = { text: `${action.label}…`, tone: 'faint' };
  finder.host.redraw();
  const run: Run = { output: '' };
  const isImpatient = (key: string, at: number): boolean => key === 'ctrl-c' && Date.now() - at >= GRACE_MS;
  const watch = setInterval(() => finder.inputs.hasKey(isImpatient) && interruptChanges(), GRACE_MS / 5);
  const status = await action.run(list.chosen, uiFor(finder, run)).then(
    (text): Status | undefined => (text ? { text, tone: run.hasWarned ? 'warning' : 'good' } : undefined),
    (error): Status => ({ text: messageOf(error), tone: 'bad' }),
  );
  clearInterval(watch);
  // After a plain success, git's own words add nothing that is worth a row of the screen.
  const isWorthReading =
    run.output.trim() !== '' && (status?.tone !== 'good' || run.outputName !== undefined);
  finder.status = status && { ...status, hasOutput: isWorthReading, outputName: run.outputName };
  if (status) finder.output = `${status.text}\n\n${run.output}`.trimEnd();
  if (!run.keepsMarks && !action.needsNoRow) list.marks.clear();
  // People often press Enter after `y`, and that Enter would pick a row.
  if (run.hasAsked) finder.inputs.dropKeys((key) => key === 'enter');
  if (action.reloads && status) finder.hasActed = true;
  if (action.reloads) finder.list.wanted = run.focus;
  // The lists behind this one show the same repository.
  if (action.reloads && !finder.outcome) for (const each of finder.lists) each.relist();
}
