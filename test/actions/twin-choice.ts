// Chooses an action that a picker offers in the present state, and the rows and the answer to give it.
import { list } from '../pickers/driver';
import { TWINS } from './twins';

/** A name such as `files > stage` tells an action from those of the same name in other lists. */
export const kindOf = ([picker, action]) => `${picker.replace(/ --\w+/, '')} ${action}`;

export const conflictsIn = ({ status }) =>
  status.filter((line) => line.startsWith('u ')).map((line) => line.split(' ').slice(10).join(' '));

/** Few worlds have a conflict, so those that do favour the actions that need one. */
const FOR_CONFLICTS = TWINS.filter(([, action]) => /^(take-|mergetool|continue|skip|abort)/.test(action));

function answerFor(action, dice) {
  if (action === 'new-worktree') return `../tree-${dice.below(9)}`;
  const answers = {
    reset: ['soft', 'mixed', 'hard'],
    continue: ['good', 'bad'],
    'set-upstream': ['origin/published', 'heads/topic'],
  };
  return dice.pick(answers[action] ?? ['fresh', 'topic', 'topic/sub', 'a']);
}

export async function choose(repo, dice, state) {
  const conflicts = conflictsIn(state);
  const lists = new Map();
  for (;;) {
    const isForConflict = conflicts.length > 0 && dice.oneIn(2);
    const twin = dice.pick(isForConflict ? FOR_CONFLICTS : TWINS);
    const [way, action, words, commandsFor] = twin;
    if (/^(continue|skip|abort)/.test(action) && Object.keys(state.underWay).length === 0) continue;
    const picker = way.replace(' >', '');
    // Git can leave a submodule of a linked worktree so broken that its own status fails. Undo must mend that too.
    if (!lists.has(picker))
      lists.set(
        picker,
        await list(repo, picker).catch((error) => {
          if (!/^not a git repository: sub/.test(error.message)) throw error;
          return { rows: [] };
        }),
      );
    let rows = lists.get(picker);
    if (rows.rows.length === 0) continue;
    const conflicted = isForConflict ? rows.rows.findIndex(({ status }) => /U|AA|DD/.test(status)) : -1;
    let place = conflicted >= 0 && dice.oneIn(2) ? conflicted : dice.below(rows.rows.length);
    const outer = picker === way ? '' : `${place}>`;
    if (outer) {
      // Some rows have nothing inside, and a partial clone may lack what they have.
      rows = await Promise.resolve()
        .then(() => rows.inside(place))
        .catch(() => undefined);
      if (!rows?.rows.length) continue;
      place = dice.below(rows.rows.length);
    }
    const places = action === 'bisect' ? [place, dice.below(rows.rows.length)] : [place];
    const marked = places.map((one) => rows.rows[one]);
    const [row] = marked;
    const offered = rows.source.actions(row).find(({ name }) => name === action);
    if (!offered || offered.unavailable?.(marked, { query: '' })) continue;
    // Undo brings HEAD back to the branch that a symbolic one points to, as docs/undo.md says.
    if (action === 'switch' && row.name === 'alias') continue;
    // Git's own rebase reads the short hashes of its list as names, and so replays a branch that is named like one.
    if (/^(rebase|pull)/.test(action) && state.refs.some((ref) => /^refs\/heads\/[\da-f]{7} /.test(ref)))
      continue;
    const answer = answerFor(action, dice);
    if (answer === row.name) continue;
    return {
      kind: kindOf(twin),
      action,
      row,
      words,
      act: () => rows.act(action, places, { answer }).catch((error) => `FAILED ${error.message}`),
      args: [picker, action, `${outer}${places}`, answer],
      commands: commandsFor?.(row, repo, answer),
    };
  }
}
