// The benchmark's repositories, lists and rules. Each is made once and kept under build/bench.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { area, History, seededRandom } from './history';

const CACHE = resolve('build/bench');
/** The files that commits change. The rest stay as the first commit left them, which keeps making quick. */
const ACTIVE_FILES = 100;

export const git = (cwd, ...args) =>
  execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: 1 << 30 }).trimEnd();

async function cached(name, make) {
  const path = join(CACHE, name);
  if (existsSync(path)) return path;
  console.error(`making ${path}`);
  const draft = `${path}.draft`;
  mkdirSync(CACHE, { recursive: true });
  rmSync(draft, { recursive: true, force: true });
  await make(draft);
  renameSync(draft, path);
  return path;
}

const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

/** A `git fast-import` stream in which two lines of work fork and merge. */
function* importStream({ commits, refs, files }) {
  const history = new History();
  const empty = commits + 1;
  const tips = { main: 1, side: 1 };
  yield `blob\nmark :${empty}\ndata 0\n`;
  for (let mark = 1; mark <= commits; mark++) {
    const { subject, merges, time, author } = history.next();
    const line = merges || mark === 1 || mark === commits || history.random() < 0.3 ? 'main' : 'side';
    let text = `commit refs/heads/main\nmark :${mark}\ncommitter ${author} <dev@example.com> ${time} +0000\n${data(subject)}`;
    if (mark > 1) text += `from :${tips[line]}\n`;
    const joins = line === 'main' && (merges || mark === commits);
    if (joins && tips.side !== tips.main) text += `merge :${tips.side}\n`;
    const file = Math.floor(history.random() * ACTIVE_FILES);
    text += `M 644 inline src/${area(file % 10)}/${area(file)}${file}.c\n${data(`/* ${subject} */\nint revision = ${mark};\n`)}`;
    for (let i = 0; mark === 1 && i < files - ACTIVE_FILES; i++) {
      const folder = Math.floor(i / 50);
      text += `M 644 :${empty} vendor/${area(folder)}/${area(folder >> 5)}-${folder}/${area(i)}_${i % 50}.h\n`;
    }
    tips[line] = mark;
    if (joins) tips.side = mark;
    yield text;
  }
  for (let i = 1; i < refs; i++) {
    const names = [`heads/${history.topic()}-${i}`, `tags/v${i >> 9}.${(i >> 4) % 32}.${i % 16}`];
    const name = names[i % 10] ?? `remotes/origin/${history.topic()}-${i}`;
    yield `reset refs/${name}\nfrom :${Math.ceil((i / refs) * commits)}\n`;
  }
}

/** Of the refs, a tenth are branches, a tenth tags and the rest remote branches. */
export function repository(size) {
  return cached(`repo-${size.commits}-${size.refs}-${size.files}`, async (path) => {
    git(CACHE, 'init', '-q', '-b', 'main', path);
    const importer = spawn('git', ['fast-import', '--quiet'], {
      cwd: path,
      stdio: ['pipe', 'ignore', 'inherit'],
    });
    Readable.from(importStream(size)).pipe(importer.stdin);
    const [code] = await once(importer, 'close');
    if (code !== 0) throw new Error('git fast-import failed');
    git(path, 'pack-refs', '--all');
    git(path, 'reset', '-q', '--hard');
    // Files written in the same second as the index would be read again by every listing.
    await sleep(1000);
    git(path, 'status');
  });
}

/** Each branch has a commit of its own, and `topic-7` has been checked out. */
export function withBranches(count) {
  return cached(`branches-${count}`, (path) => {
    git(CACHE, 'init', '-q', '-b', 'main', path);
    const history = new History();
    const commits = Array.from({ length: count }, () => {
      const { subject, time, author } = history.next();
      return `commit refs/heads/main\ncommitter ${author} <dev@example.com> ${time} +0000\n${data(subject)}`;
    });
    execFileSync('git', ['fast-import', '--quiet'], { cwd: path, input: commits.join('') });
    // Git would write a file for each ref before it packed them.
    const ids = git(path, 'rev-list', 'main').split('\n');
    writeFileSync(
      join(path, '.git/packed-refs'),
      ids.map((id, i) => `${id} refs/heads/topic-${i}\n`).join(''),
    );
    git(path, 'pack-refs', '--all');
    for (const branch of ['topic-7', 'main']) git(path, 'switch', '-q', branch);
  });
}

export function withStashes(count) {
  return cached(`stashes-${count}`, (path) => {
    git(CACHE, 'init', '-q', '-b', 'main', path);
    git(path, 'config', 'gc.auto', '0');
    writeFileSync(join(path, 'file'), '');
    git(path, 'add', 'file');
    git(path, 'commit', '-qm', 'first');
    for (let i = 0; i < count; i++) {
      writeFileSync(join(path, 'file'), `${i}\n`);
      git(path, 'stash', '-q');
    }
  });
}

/** A file of lines like those of `git log`: the repository's own, repeated as needed, or made-up ones. */
export async function commitLines(count, realRepository, scratch) {
  if (realRepository) {
    const log = git(realRepository, 'log', `-${count}`, '--date=short', '--format=%ad %h %s (%an)').split(
      '\n',
    );
    const path = join(scratch, `lines-${count}`);
    writeFileSync(path, Array.from({ length: count }, (_, i) => `${log[i % log.length]}\n`).join(''));
    return path;
  }
  return cached(`lines-${count}`, (path) => {
    const history = new History();
    const random = seededRandom(2);
    const lines = Array.from({ length: count }, () => {
      const { subject, time, author } = history.next();
      const hash = Math.floor(random() * 2 ** 32)
        .toString(16)
        .padStart(8, '0');
      return `${new Date(time * 1000).toISOString().slice(0, 10)} ${hash} ${subject} (${author})\n`;
    });
    writeFileSync(path, lines.join(''));
  });
}

/** A directory with one file of pmy rules, `tool0` onwards. */
export function ruleDirectory(count) {
  return cached(`rules-${count}`, (path) => {
    const rules = Array.from({ length: count }, (_, i) =>
      [
        `- regexp-left: ^(?P<body>tool${i}( +--\\w+)*) +(?P<query>\\S*)$`,
        '  cmd-groups:',
        `    - stmt: printf '%s\\n' first-candidate second-candidate`,
        '  fuzzy-finder-cmd: fzf -q "<query>"',
        "  buffer-left: '<body> '",
        "  buffer-right: '[]'\n",
      ].join('\n'),
    );
    mkdirSync(path);
    writeFileSync(join(path, '_.yml'), rules.join(''));
  });
}
