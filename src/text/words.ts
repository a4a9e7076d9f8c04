const PART = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.?)|([^\s'"\\]+)|(['"])/sy;

/**
 * Splits a string of options as a POSIX shell would, with comments but without expansions.
 * Throws a SyntaxError for a quote that is not closed.
 */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < text.length; ) {
    if (word === undefined && text[at] === '#') {
      at = text.indexOf('\n', at) + 1 || text.length;
      continue;
    }
    PART.lastIndex = at;
    const [whole, blank, single, double, escaped, bare, open] = PART.exec(text) as RegExpExecArray;
    at += whole.length;
    if (open) throw new SyntaxError(`a ${open} is not closed`);
    if (blank) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (escaped !== '\n') {
      word = (word ?? '') + (single ?? double?.replace(/\\([$`"\\])|\\\n/g, '$1') ?? escaped ?? bare);
    }
  }
  return word === undefined ? words : [...words, word];
}
