// A row's text, ready to have terms found in it.
import { codePoints, type Line } from '../query/characters';
import { fieldBounds, splitFields } from '../query/fields';
import type { Pattern } from '../query/pattern';
import type { Term } from '../query/syntax';
import { findTerm } from './find-term';
import type { Hit, Scoring } from './hit';

export class Subject {
  readonly line: Line;
  /** The stretches that --nth selects. */
  private readonly scopes: { start: number; line: Line }[] | undefined;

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
      return { start, line: this.line.slice(start, end) };
    });
  }

  /** The term's match in the first scope that has one. */
  find(term: Term, scoring: Scoring): Hit | undefined {
    if (!this.scopes) return findTerm(this.line, term, scoring);
    for (const { start, line } of this.scopes) {
      const hit = findTerm(line, term, scoring);
      if (!hit) continue;
      const positions = hit.positions?.map((at) => start + at);
      return { score: hit.score, start: start + hit.start, end: start + hit.end, positions };
    }
    return undefined;
  }
}
