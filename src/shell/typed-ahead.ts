// fish and Nushell have no way to be handed keys, so the plain editing ones are applied to their line here.
import type { SplitLine } from './command-line';

const PASTE = /^\x1b\[200~(.*)\x1b\[201~$/s;
const KEY = /\x1b(?:\[200~.*?\x1b\[201~|\[[0-?]*[ -/]*[@-~]|O.|.)?|[\0-\x1f\x7f]|[^\0-\x1f\x7f]+/suy;

const lastCharacter = (text: string): string => /.?$/su.exec(text)?.[0] ?? '';
const withoutLast = (text: string): string => text.slice(0, text.length - lastCharacter(text).length);

function edit({ left, right }: SplitLine, key: string): SplitLine | undefined {
  const pasted = PASTE.exec(key)?.[1];
  if (pasted !== undefined) return { left: left + pasted.replace(/\r\n?/g, '\n'), right };
  if (!/^[\0-\x1f\x7f]/.test(key)) return { left: left + key, right };
  if (/^[\b\x7f]$/.test(key)) return { left: withoutLast(left), right };
  if (/^(\x02|\x1b[[O]D)$/.test(key)) return { left: withoutLast(left), right: lastCharacter(left) + right };
  if (/^(\x01|\x1b[[O]H)$/.test(key)) return { left: '', right: left + right };
  if (/^(\x05|\x1b[[O]F)$/.test(key)) return { left: left + right, right: '' };
  return key === '\x15' ? { left: '', right } : undefined;
}

/** Applies keys to the line, up to the first that only the shell can answer. */
export function typeInto(line: SplitLine, keys: string): { line: SplitLine; key?: string; rest: string } {
  let edited = line;
  KEY.lastIndex = 0;
  for (let match = KEY.exec(keys); match; match = KEY.exec(keys)) {
    const next = edit(edited, match[0]);
    if (!next) return { line: edited, key: match[0], rest: keys.slice(KEY.lastIndex) };
    edited = next;
  }
  return { line: edited, rest: '' };
}
