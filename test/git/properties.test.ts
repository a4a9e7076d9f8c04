// Generated repositories, with any legal bytes in their names and clocks that run both ways.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { textRecords } from '../../src/system/records';
import { collect } from '../../src/system/streams';
import { decode, encode } from '../../src/text/bytes';
import { list, values } from '../pickers/driver';

/** macOS refuses names that are not UTF-8, and folds case and accents. */
const ANY_BYTE =
  process.platform === 'darwin' ? fc.integer({ min: 1, max: 64 }) : fc.integer({ min: 1, max: 255 });
const TRICKY = fc.constantFrom(
  ...`-- * ' " \\ $( , ) # % 日本 😀 \u2028 \u00a0 tag: ->`.split(' '),
  ' ',
  '\n',
  '\t',
  '\r',
  '\x1b[8m',
);
const bytes = fc
  .array(
    fc.oneof(
      ANY_BYTE.map((byte) => Buffer.of(byte)),
      TRICKY.map((text) => Buffer.from(text)),
    ),
    { minLength: 1, maxLength: 6 },
  )
  .map((parts) => Buffer.concat(parts).toString('latin1'));
const without = (illegal: RegExp) =>
  bytes.map((text) => decode(Buffer.from(text.replace(illegal, '_'), 'latin1')));
const refName = without(/[\0- \x7f~^:?*[\\/.{]|^@$/g);
const fileName = without(/\/|^\.+$/g);
const names = (name) => fc.uniqueArray(name, { minLength: 1, maxLength: 5 });

const commit = fc.record({
  subject: without(/\n/g),
  author: without(/[\n<>]/g),
  time: fc.integer({ min: 1, max: 2_000_000_000 }),
  parents: fc.uniqueArray(fc.nat(), { maxLength: 3 }),
});

const world = fc.record({
  commits: fc.array(commit, { minLength: 1, maxLength: 12 }),
  files: names(fileName),
  untracked: names(fileName),
  branches: names(refName),
  tags: names(refName),
  remotes: names(refName),
});

function build({ commits, files, untracked, branches, tags, remotes }) {
  const repo = newRepo();
  const data = (text) => `data ${encode(text).length}\n${text}\n`;
  const quoted = (name) =>
    `"${[...encode(name)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}"`;
  const script = commits.flatMap(({ subject, author, time, parents }, index) => [
    `reset refs/heads/main\ncommit refs/heads/main\nmark :${index + 1}\ncommitter a${author}z <a@example.com> ${time} +0000\n${data(`s${subject}${index}`)}`,
    ...[...new Set(index > 0 ? parents.map((parent) => (parent % index) + 1) : [])].map(
      (mark, nth) => `${nth ? 'merge' : 'from'} :${mark}\n`,
    ),
    ...files.map((name) => `M 644 inline ${quoted(name)}\n${data(`${index}\n`)}`),
  ]);
  const refs = [
    ...branches.map((name) => `heads/${name}`),
    ...[...tags, branches[0]].map((name) => `tags/${name}`),
    ...remotes.map((name) => `remotes/${name}/${branches[0]}`),
  ];
  script.push(...refs.map((ref, index) => `\nreset refs/${ref}\nfrom :${(index % commits.length) + 1}\n`));
  execFileSync('git', ['fast-import', '--quiet'], { cwd: repo.path, input: encode(script.join('')) });
  repo.git('reset', '-q', '--hard');
  for (const name of untracked) repo.write(name, 'new\n');
  const sections = remotes.map((name) => `[remote "${name.replaceAll('"', '\\"')}"]\n\turl = /nowhere\n`);
  appendFileSync(join(repo.path, '.git/config'), encode(sections.join('')));
  return repo;
}

test("every picker's values are what git's plumbing says", async () => {
  await fc.assert(
    fc.asyncProperty(world, async (facts) => {
      const repo = build(facts);
      const plumbing = (separator, ...args) =>
        repo
          .git(...args)
          .split(separator)
          .filter(Boolean);
      const sorted = async (command) => (await values(repo, command)).sort();
      const refs = (format, ...patterns) =>
        plumbing('\n', 'for-each-ref', `--format=%(${format})`, ...patterns).sort();
      expect(await sorted('files')).toEqual(plumbing('\0', 'ls-files', '-z', '-co').sort());
      expect(await sorted('branches')).toEqual(refs('refname:lstrip=2', 'refs/heads'));
      // A name that git would read as an option, or as HEAD, is given in full.
      const safe = (...patterns) =>
        refs('refname:short) %(refname', ...patterns)
          .map((line) => line.split(' ')[/^(-|@ )/.test(line) ? 1 : 0])
          .sort();
      expect(await sorted('tags')).toEqual(safe('refs/tags'));
      expect(await sorted('refs --all')).toEqual(safe());
      expect(await sorted('remotes')).toEqual(facts.remotes.toSorted());

      const hashes = await list(repo, 'hashes --all');
      const format = ['--all', '--no-commit-header', '--encoding=UTF-8', '--format=%h%x00%P%x00%an%x00%s'];
      const shown = hashes.records.map(({ hash, parents, author, subject }) =>
        [hash, parents.join(' '), author, subject].join('\0'),
      );
      expect(shown).toEqual(plumbing('\n', 'rev-list', ...format));
      expect(hashes.records.flatMap((record) => record.refs).sort()).toEqual(['HEAD', ...refs('refname')]);
      const root = hashes.records.findIndex(({ parents }) => parents.length === 0);
      expect((await hashes.inside(root)).values.sort()).toEqual(facts.files.toSorted());

      const files = await list(repo, 'files');
      await files.act('stage', [facts.untracked[0]]);
      expect(plumbing('\0', 'diff', '-z', '--cached', '--name-only')).toEqual([facts.untracked[0]]);
    }),
    { numRuns: 15, endOnFailure: true },
  );
});

test('records are the same wherever the output is cut, and an unfinished one is dropped', async () => {
  const output = fc.array(fc.oneof(bytes, fc.constant('x'.repeat(20_000)), fc.constant('')), {
    maxLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(output, fc.array(fc.nat(30), { maxLength: 20 }), async (records, sizes) => {
      const whole = Buffer.from(`${records.map((record) => `${record}\0`).join('')}unfinished`, 'latin1');
      async function* chunks() {
        let at = 0;
        for (const size of [...sizes, whole.length]) {
          yield whole.subarray(at, at + size);
          at += size;
        }
      }
      expect(await collect(textRecords(chunks(), 0))).toEqual(
        records.map((record) => decode(Buffer.from(record, 'latin1'))),
      );
    }),
  );
});
