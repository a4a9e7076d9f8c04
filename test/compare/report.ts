import { textWidth } from '../../src/text/width';
import { type Case, describeCase, onOneLine } from './case';
import type { Difference } from './compare';
import { withoutStyles } from './picture';

/** The rows that differ, and their neighbours. fzf is on the left. */
function screens(fzf: string[], gitpick: string[]) {
  const [left, right] = [fzf, gitpick].map((rows) => rows.map((row) => withoutStyles(row).trimEnd()));
  const differs = (y: number) => left[y] !== right[y];
  if (!left.some((_, y) => differs(y))) {
    const y = fzf.findIndex((row, y) => row !== gitpick[y]);
    return y < 0 ? [] : [`row ${y}, fzf:     ${fzf[y]}`, `row ${y}, gitpick: ${gitpick[y]}`];
  }
  const width = Math.max(...left.map(textWidth));
  return left.flatMap((row, y) =>
    [y - 1, y, y + 1].some(differs)
      ? `${`${y}`.padStart(2)} ${row}${' '.repeat(width - textWidth(row))} ${differs(y) ? '≠' : '='} ${right[y]}`
      : [],
  );
}

export function report(given: Case, { fzf, gitpick }: Difference) {
  const only = (these = ['(no answer)'], those = []) =>
    these.filter((line) => !those.includes(line)).join(' ');
  const others = ['caret', 'log', 'code', 'output']
    .filter((name) => fzf[name] !== gitpick[name])
    .map((name) => `${name}: fzf ${JSON.stringify(fzf[name])}, gitpick ${JSON.stringify(gitpick[name])}`);
  const lines = fzf.screen
    ? [...screens(fzf.screen, gitpick.screen), ...others]
    : [
        `fzf:     ${only(fzf.variables, gitpick.variables)}`,
        `gitpick: ${only(gitpick.variables, fzf.variables)}`,
      ];
  return [describeCase(given), ...lines.map(onOneLine)].join('\n');
}
