import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBindings } from '../../src/options/bind';
import { lineDefaults } from '../../src/options/defaults';
import { noArguments } from '../../src/options/layers';
import { parseArguments } from '../../src/options/parse';
import { finderFlags } from '../../src/options/table';
import { Failure } from '../../src/system/failure';
import { splitWords } from '../../src/text/words';

const grammar = { isRowAction: () => false };
const glued = (pieces: string) =>
  fc.array(fc.constantFrom(...pieces.split(' '), ' '), { maxLength: 12 }).map((each) => each.join(''));

function faultOf(work: () => unknown) {
  try {
    work();
    return new Failure('none');
  } catch (error) {
    return error;
  }
}

test('any arguments are taken, or refused with a message of our own', () => {
  const value = glued(
    '0 1 50 % ~ , : . .. - + < ( ) { } / up fg bg+ #ffffff inline border- center length constructor __proto__ a é',
  );
  const word = fc.oneof(fc.constantFrom(...finderFlags(true).map(({ name }) => name)), value);
  fc.assert(
    fc.property(fc.array(word, { maxLength: 5 }), (words) => {
      const fault = faultOf(() => parseArguments(words, lineDefaults(), grammar, noArguments()));
      expect(fault).toBeInstanceOf(Failure);
      expect(fault.message).not.toMatch(/undefined|Cannot read|not a function/);
    }),
    { numRuns: 5000 },
  );
});

test('any --bind text is taken or refused, and never refused when it may be skipped', () => {
  const text = glued(
    'a ctrl-a alt- load , : + ( ) [ ] ~ up reload execute put unbind change-preview-window /eof constructor é',
  );
  fc.assert(
    fc.property(text, (each) => {
      expect(faultOf(() => parseBindings(each, new Map(), grammar.isRowAction))).toBeInstanceOf(Failure);
      expect(parseBindings(each, new Map(), grammar.isRowAction, true)).toBeInstanceOf(Map);
    }),
    { numRuns: 5000 },
  );
});

test('an argument may hold commas, pluses and its own closing character', () => {
  const bindings = parseBindings(
    'a:execute(f(x) a,b+c)+up,,:down,b:reload:x,y:(z)',
    new Map(),
    grammar.isRowAction,
  );
  expect(Object.fromEntries(bindings)).toEqual({
    a: [{ name: 'execute', argument: 'f(x) a,b+c' }, { name: 'up' }],
    ',': [{ name: 'down' }],
    b: [{ name: 'reload', argument: 'x,y:(z)' }],
  });
});

test('a string of options splits as sh splits it', () => {
  const texts = fc
    .sample(glued(`a b ' " \\ # é --x=`), 400)
    .filter((text) => faultOf(() => splitWords(text)) instanceof Failure && !text.endsWith('\\'));
  const printed = execFileSync('sh', {
    input: texts.map((text) => `printf '%s|' start ${text}\necho\n`).join(''),
    encoding: 'utf8',
  });
  expect(texts.map((text) => `${['start', ...splitWords(text)].join('|')}|\n`).join('')).toBe(printed);
});
