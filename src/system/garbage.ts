let collect: ((options?: { type: 'minor' }) => void) | undefined;

/** Has V8 collect garbage now, or only that of its young generation. */
export function collectGarbage(generation?: 'young'): void {
  if (!collect) {
    require('node:v8').setFlagsFromString('--expose-gc');
    collect = require('node:vm').runInNewContext('globalThis.gc');
  }
  // Node 20 takes any argument for the wish to collect the young generation.
  if (generation) collect?.({ type: 'minor' });
  else collect?.();
}
