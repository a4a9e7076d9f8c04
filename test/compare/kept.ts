// kept.txt has a small case for each kind of difference that has been mended, with what fzf showed after each step.
import { readFileSync, writeFileSync } from 'node:fs';
import { onOneLine, parseCase } from './case';
import { compare, type Programs, type Seen } from './compare';
import { report } from './report';

const FILE = 'test/compare/kept.txt';

/** Writes an observation as kept.txt has it. */
export function textOf({ screen, variables, ...rest }: Seen) {
  if (!screen)
    return `variables ${onOneLine(variables?.filter((line) => !line.endsWith("=''")).join(' ') ?? '').replaceAll('FZF_', '')}`;
  return [`screen ${JSON.stringify(rest)}`, ...screen.map((row) => `|${row}|`)].join('\n');
}

export function readKept() {
  return readFileSync(FILE, 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((text) => {
      const [title, line, ...rest] = text.trimEnd().split('\n');
      const seen = rest.join('\n').split(/\n(?=screen|variables)/);
      return {
        title,
        line,
        given: parseCase(line),
        screens: seen.filter((each) => each.startsWith('screen')),
        variables: seen.find((each) => each.startsWith('variables')),
      };
    });
}

/** Runs the cases that have only a title and a line so far, and writes what fzf showed. Only the last variables are kept. */
export async function recordKept(programs: Programs) {
  let text =
    'Add a title and a case here, and `make compare FZF=path RECORD=1` writes what fzf shows below them.\n';
  for (const { title, line, given, screens, variables } of readKept()) {
    const seen: Seen[] = [];
    const difference = screens.length === 0 && (await compare(programs, given, 2, (each) => seen.push(each)));
    if (difference) console.log(`\n${title}: ${report(given, difference)}`);
    const kept = difference ? [] : seen.filter((each, i) => each.screen || i === seen.length - 1).map(textOf);
    text += `\n${[`## ${title}`, line, ...screens, ...(variables ? [variables] : []), ...kept].join('\n')}\n`;
  }
  writeFileSync(FILE, text);
}
