// Each parser of our own, with the pieces that its input is made of. `read` throws where the parser has crashed, or
// where its result breaks a rule that holds for any input.
import assert from 'node:assert';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { parsePatch } from '../../src/git/patch-parser';
import { parseRecord } from '../../src/git/undo/record';
import { parseBindings } from '../../src/options/bind';
import { applyText } from '../../src/options/layers';
import { fzfOptions } from '../../src/options/lines';
import { OPTION_GROUPS } from '../../src/options/table';
import { KeyDecoder } from '../../src/screen/keys';
import { parseLine } from '../../src/shell/command-line';
import { leadInLength } from '../../src/shell/insert';
import { SHELLS } from '../../src/shell/quote';
import { pidIn, readRequest } from '../../src/standby/request';
import { Failure } from '../../src/system/failure';
import { Answers } from '../../src/system/lender';
import { parseAnsi, stripAnsi } from '../../src/text/ansi';
import { encode } from '../../src/text/bytes';
import { printable } from '../../src/text/printable';

const words = (text: string) => text.split(' ');
const ESCAPES = [
  ...'\x1b\x07\b\r\n\0[]OPM_<?;:$u~mRKA019 \\é😀\udc80\udcf0',
  ...words('\x1b[ \x1b] \x1b\\ \x1bP 38 38;2; 38:5:'),
];
const ID = 'a'.repeat(40);

/** A refusal is an answer. Only the message of a `Failure` is written for users. */
function refusing(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    assert.doesNotMatch(
      error.message,
      /Cannot read prop|is not a function|not iterable|Maximum call|Invalid (array|string|count)/,
    );
  }
}

function keysIn(chunks: Buffer[]) {
  const decoder = new KeyDecoder();
  const events = [...chunks.flatMap((chunk) => decoder.read(chunk)), ...decoder.read()];
  assert(!decoder.isHolding);
  return events;
}

export const PARSERS = {
  'keys and terminal replies': {
    pieces: [...ESCAPES, ...words('\x1b[200~ \x1b[201~ \x1b]11; rgb:0/0/0 \x1bP>| \x1b[< 98;5 \x1b[M')],
    read(text) {
      const bytes = encode(text);
      const cut = bytes.length >> 1;
      const [whole, halves] = [[bytes], [bytes.subarray(0, cut), bytes.subarray(cut)]].map(keysIn);
      for (const event of [...whole, ...halves])
        if (event.kind === 'paste') assert.doesNotMatch(event.text, /[\0-\x1f]/);
    },
  },
  'escape sequences in previews': {
    pieces: ESCAPES,
    read(text) {
      const shown = parseAnsi(text)
        .spans.map((span) => span.text)
        .join('');
      assert(shown === stripAnsi(text));
      assert.doesNotMatch(printable(shown), /[\0-\x08\x0a-\x1f]/);
    },
  },
  options: {
    pieces: [
      ...Object.values(OPTION_GROUPS)
        .flat()
        .flatMap(({ names }) => words(names).map((name) => ` ${name}=`)),
      ...Array(12)
        .fill([...' ,:\'"\\#%~+-(){}<|.019\n', ...words('.. up fg red border- hidden {1} ctrl-a')])
        .flat(),
    ].filter((piece) => !piece.includes('--history')),
    read: (text) => refusing(() => applyText('fuzz', text, fzfOptions(), { isRowAction: () => false })),
  },
  '--bind': {
    pieces: [
      ...',:+()[]~|a ',
      ...words('a: a:+ ,a:up +up ctrl- alt- start up execute put unbind( trigger( change-preview-window('),
    ],
    read(text) {
      for (const skip of [false, true]) refusing(() => parseBindings(text, new Map(), () => false, skip));
    },
  },
  'shell tokens': {
    pieces: [...' \n\'"\\$`#(){}<>|&;=^-:.1a', ...words("$( $' .. \\x4 \\u{ 2> @{")],
    read(text) {
      for (const shell of SHELLS) {
        const line = parseLine(shell, text.slice(0, -1), text.slice(-1));
        assert(
          line.word.origins.length === line.word.value.length && leadInLength(line) <= line.word.value.length,
        );
      }
    },
  },
  diffs: {
    pieces: [
      ...'\n\n +-\\"1,a',
      ...[
        'diff --git ',
        '\ndiff --git a/x b/x\n',
        '@@ -',
        '\n@@ -1,2 +1,2 @@\n',
        ' @@',
        'rename from ',
        'rename to ',
        '\\303',
        'old mode ',
      ],
    ],
    async read(text) {
      const lines = text.split('\n');
      for await (const file of parsePatch(Readable.from([lines])))
        for (const hunk of file.hunks ?? [])
          for (const line of hunk.lines) assert(line.text === lines[line.at].slice(1));
    },
  },
  'undo records': {
    pieces: [...'"\\/.,; \n0', ...words(`.. .git refs/ ${ID} 100644 file link null {} [] ;a`)],
    read(text) {
      const string = JSON.stringify(text);
      for (const value of [text, string]) {
        const cells = words('refs stashes index files worktrees').flatMap((part) => [
          `{"part":"${part}","name":${value}}`,
          `{"part":"${part}","name":"HEAD","before":${value}}`,
        ]);
        const records = [
          ...[value, ...cells].map((cell) => `{"version":2,"summary":"","gitDir":"","cells":[${cell}]}`),
          `{"version":1,"summary":"","kind":"files","items":[{"path":${value},"head":[],"index":[]}]}`,
        ];
        for (const record of [value, ...records].map(parseRecord)) {
          const paths =
            record.items?.map(({ path }) => path) ??
            record.cells?.filter(({ part }) => part === 'files').map(({ name }) => name);
          for (const path of paths ?? []) assert(!/^\/|(^|\/)\.\.(\/|$)/.test(path));
        }
      }
    },
  },
  "the standby's request": {
    pieces: [...'\0\0\0\0 =/-012\n', ...words('022\0\0 pts/0 A=b\0 \0\0 Infinity'), '? 0 0\0'],
    async read(text) {
      const reader = Readable.from([encode(text)]);
      const ended = new Promise((resolve) => reader.on('end', () => setImmediate(resolve)));
      // Whatever is thrown here sends the launcher to a cold start, and so does the end of its pipe.
      const answers = new Answers(reader);
      const request = await Promise.race([
        readRequest(pidIn(`2 ${process.pid}`), answers, 0).catch(() => {}),
        ended,
      ]);
      for (const arg of request?.args ?? []) assert(text.includes(arg));
    },
  },
};

export const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

/** Texts that repeat a short part, which is what makes a careless parser slow. Each is a function of the length. */
export const repetitions = (pieces: string[], count: number, seed?: number) =>
  fc
    .sample(fc.tuple(textOf(pieces, 3), textOf(pieces, 3).filter(Boolean), textOf(pieces, 2)), {
      numRuns: count,
      ...(seed && { seed }),
    })
    .map(([start, part, end]) =>
      Object.assign((length: number) => start + part.repeat(length / part.length) + end, {
        parts: [start, part, end],
      }),
    );
