// A row's text, ready to have terms found in it.

import { fieldBounds, splitFields, withoutLastDelimiter } from '../../text/fields';
import { type Characters, codePoints } from '../query/characters';
import type { Pattern } from '../query/pattern';
import type { Term } from '../query/syntax';
import { findTerm } from './find-term';
import type { Hit, Scoring } from './hit';

export class Subject {
  readonly line: Characters;
  /** The stretches that --nth selects. */
  private readonly scopes: { start: number; line: Characters; bare: Characters }[] | undefined;

  constructor(text: string, { nth, options }: Pattern) {
    this.line = codePoints(text);
    if (nth.length === 0) return;
    const fields = splitFields(text, options.delimiter);
    const hasPairs = this.line.length < text.length;
    const edges = new Array<number>(fields.length + 1);
    edges[fields.length] = this.line.length;
    for (let i = fields.length - 1; i >= 0; i--) {
      edges[i] = edges[i + 1] - (hasPairs ? codePoints(fields[i]) : fields[i]).length;
    }
    this.scopes = nth.map((range) => {
      const [start, end] = fieldBounds(range, fields.length).map((i) => edges[Math.min(i, fields.length)]);
      const line = this.line.slice(start, end);
      const last = fields[Math.min(fieldBounds(range, fields.length)[1], fields.length) - 1] ?? '';
      const delimiter = options.delimiter
        ? last.length - withoutLastDelimiter(last, options.delimiter).length
        : 0;
      return { start, line, bare: delimiter > 0 ? line.slice(0, -delimiter) : line };
    });
  }

  /** The term's match in the first scope that has one. */
  find(term: Term, scoring: Scoring): Hit | undefined {
    if (!this.scopes) return findTerm(this.line, term, scoring);
    for (const { start, line, bare } of this.scopes) {
      // `b$` means the end of the field, with or without its delimiter.
      const isAtEnd = term.kind === 'suffix' || term.kind === 'equal';
      const hit = findTerm(line, term, scoring) ?? (isAtEnd ? findTerm(bare, term, scoring) : undefined);
      if (!hit) continue;
      const positions = hit.positions?.map((at) => start + at);
      return { score: hit.score, start: start + hit.start, end: start + hit.end, positions };
    }
    return undefined;
  }
}
