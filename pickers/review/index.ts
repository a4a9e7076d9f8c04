import { comparisonOf, comparisonOfWorkTree } from '../../src/git/review/base';
import { Failure } from '../../src/system/failure';
import { definePicker } from '../define';
import { commitList } from '../rows/commit';
import { reviewActions } from './actions';
import { reviewList } from './list';

export const review = definePicker({
  name: 'review',
  chord: 'v',
  summary: 'The files that a branch changes, to read one by one',
  operands: '[BRANCH | A..B | A...B]',
  examples: [
    ['gitpick review', 'Review the current branch, with its uncommitted work'],
    ['gitpick review origin/topic', 'Review a branch without checking it out'],
    ["gitpick review v1..v2 --filter '' --json", 'Print the files of a range, with their counts'],
  ],
  actions: reviewActions(commitList),
  open(repo, { operands }) {
    const [name, ...more] = operands.filter((word) => word !== '--');
    if (more.length > 0)
      throw new Failure(`review takes one branch or range, as in: gitpick review ${name}...${more[0]}`);
    return reviewList(
      repo,
      name === undefined
        ? { name: '', compare: comparisonOfWorkTree }
        : { name, compare: (repo, signal) => comparisonOf(repo, name, signal) },
      commitList,
    );
  },
});
