// Makes a case smaller for as long as it still shows a difference.
import type { Case } from './case';
import { compare, type Difference, type Programs } from './compare';

/** Each way to leave out one part of an option's value: an action of a binding, or a setting in a list. */
function shorterValues(word: string) {
  const [, head, value] = /^(--bind=[^:]+:|--color=|--preview-window=)(.*)/s.exec(word) ?? [];
  const separator = head?.startsWith('--bind') ? '+' : ',';
  const parts = value?.split(new RegExp(`\\${separator}(?![^(]*\\))`)) ?? [];
  return parts.length < 2 ? [] : parts.map((_, i) => head + parts.toSpliced(i, 1).join(separator));
}

function smallerCases(given: Case): Case[] {
  const { options, steps, isLate } = given;
  // Without these, a case would have a race or control characters, and so another difference.
  const isNeeded = (word: string) =>
    word === '--ansi' || (word === '--sync' && options.some((each) => /^--bind=(?!ctrl|alt|f2)/.test(each)));
  return [
    ...options.flatMap((word, i) => (isNeeded(word) ? [] : { ...given, options: options.toSpliced(i, 1) })),
    ...steps.map((_, i) => ({ ...given, steps: steps.toSpliced(i, 1) })),
    ...options.flatMap((word, i) =>
      shorterValues(word).map((each) => ({ ...given, options: options.with(i, each) })),
    ),
    ...(isLate ? [{ ...given, isLate: false, options: [...options, '--sync'] }] : []),
  ];
}

export async function shrink(
  programs: Programs,
  given: Case,
  difference: Difference,
): Promise<[Case, Difference]> {
  let [best, found] = [{ ...given, steps: given.steps.slice(0, difference.after) }, difference];
  for (let at = 0; at < smallerCases(best).length; ) {
    const smaller = smallerCases(best)[at];
    const still = await compare(programs, smaller);
    if (still && !still.isEndless)
      [best, found] = [{ ...smaller, steps: smaller.steps.slice(0, still.after) }, still];
    else at++;
  }
  return [best, found];
}
