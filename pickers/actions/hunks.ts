// Staging, unstaging and discarding hunks, or single lines of them.
import { applyParts, type Part } from '../../src/git/hunk-parts';
import type { Action } from './action';
import { discard, stage, unstage } from './files';
import { perform } from './perform';
import { counted, listed } from './steps';

export type Unit = 'hunk' | 'line';

const WAYS = {
  stage: { like: stage, doing: 'staging', done: 'Staged', otherwise: 'it is staged already' },
  unstage: { like: unstage, doing: 'unstaging', done: 'Unstaged', otherwise: 'it is unstaged already' },
  discard: { like: discard, doing: '', done: 'Discarded', otherwise: 'it is staged; unstage it first' },
};

function applying(how: keyof typeof WAYS, unit: Unit, describe: (part: Part) => string): Action<Part> {
  const { like, doing, done, otherwise } = WAYS[how];
  const staged = how === 'unstage';
  const removes = how === 'discard';
  return {
    ...(like as Action<unknown>),
    unavailable(parts) {
      const files = parts.map(({ hunk }) => hunk.file);
      // Git shows a new type as a deletion and an addition, and neither makes sense alone.
      const retyped = files.find(({ status }) => status?.[staged ? 0 : 1] === 'T');
      if (retyped) return `${retyped.path} has changed its type; go back, and ${how} the whole file`;
      const nested = (removes || unit === 'line') && files.find(({ submodule }) => submodule);
      if (nested) return `${nested.path} is a repository of its own`;
      return parts.some(({ hunk }) => hunk.staged === staged) ? undefined : otherwise;
    },
    async run(rows, ui, repo) {
      const parts = rows.filter(({ hunk }) => hunk.staged === staged);
      const paths = [...new Set(parts.map(({ hunk }) => hunk.file.path))];
      const count = counted(parts.length, unit);
      const what = `${count} of ${listed(paths)}`;
      if (removes && !(await ui.confirm(`Discard ${what}?`, parts.map(describe)))) return undefined;
      return perform(repo, ui, {
        summary: removes ? what : `the ${doing} of ${what}`,
        removes: removes || undefined,
        footprint: () => ({ index: paths, files: removes ? paths : undefined }),
        writesOwnFiles: removes,
        run: (git) => applyParts(git.repo, parts, how),
        done: () => `${done} ${count}`,
      });
    },
  };
}

export const partActions = (unit: Unit, describe: (part: Part) => string): Action<Part>[] =>
  (['stage', 'unstage', 'discard'] as const).map((how) => applying(how, unit, describe));
