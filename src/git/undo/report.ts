// What an undo or a redo says that it has done.
import { classifyRef } from '../refs';
import type { Move } from './move';
import { isDirectory } from './parts/disk';
import { idIn, targetIn } from './parts/refs';
import type { ActionRecord } from './record';
import type { Stack } from './store';

const NAMES_SHOWN = 3;

const listed = (names: readonly string[]): string =>
  names.slice(0, NAMES_SHOWN).join(', ') +
  (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '');

function placeOfRef({ name, to }: Move): string {
  const [shown, target] = [classifyRef(name).name, targetIn(to)];
  if (target) return `${shown} is on ${classifyRef(target).name}`;
  return to ? `${shown} is at ${idIn(to)?.slice(0, 7)}` : `${shown} is deleted`;
}

/** Names the refs that have moved, or else the files, unless the summary has named them. */
function particulars({ summary, renamed }: ActionRecord, moves: readonly Move[]): string {
  if (renamed) return '';
  const refs = moves.filter(
    ({ part, name }) => part === 'refs' && /^(HEAD$|refs\/(heads|tags|remotes)\/)/.test(name),
  );
  if (refs.length > 0) return `; ${listed(refs.map(placeOfRef))}`;
  const paths = moves.filter(
    ({ part, now, to }) => part === 'index' || (part === 'files' && !isDirectory(to ?? now)),
  );
  const names = [...new Set(paths.map(({ name }) => name))];
  const words = new Set(summary.split(/,? /));
  return names.length === 0 || names.some((name) => words.has(name)) ? '' : `, in ${listed(names)}`;
}

export function reportOf(record: ActionRecord, stack: Stack, moves: readonly Move[]): string {
  const { summary, removes } = record;
  if (moves.length === 0)
    return `${removes && stack === 'undo' ? 'Already in place:' : `Already ${stack}ne:`} ${summary}`;
  if (removes) return stack === 'undo' ? `Restored ${summary}` : `Removed ${summary} again`;
  return `${stack === 'undo' ? 'Undid' : 'Redid'} ${summary}${particulars(record, moves)}`;
}
