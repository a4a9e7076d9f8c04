// How the time of each parser grows with its input. Four times the input should take about four times as long.
import { PARSERS, repetitions } from '../fuzz/parsers';
import { alternate, median, printRow } from './table';

const LENGTH = 50_000;
const TEXTS = 20;

export async function parsers() {
  for (const [name, { pieces, read }] of Object.entries(PARSERS)) {
    const timing = (text) => async () => {
      const start = performance.now();
      await read(text);
      return performance.now() - start;
    };
    let slowest = { long: [0], short: [0] };
    for (const text of repetitions(pieces, TEXTS, 1)) {
      const times = await alternate(3, { long: timing(text(4 * LENGTH)), short: timing(text(LENGTH)) });
      if (median(times.long) > median(slowest.long)) slowest = times;
    }
    const measure = `Parsing ${name}, the slowest of ${TEXTS} repetitive texts`;
    printRow({ measure, ours: slowest.long, peer: 'a quarter of it', theirs: slowest.short, target: 8 });
  }
}
