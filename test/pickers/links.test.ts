import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { siteOf } from '../../pickers/links/site';
import { exported, list } from './driver';

function published(url) {
  const repo = newRepo();
  repo.commit('one', { 'sub/a b#é.txt': 'x\nneedle\n' });
  repo.git('tag', 'v1+2');
  repo.git('remote', 'add', 'origin', url);
  return repo;
}

/** What the browser is given for a picker's row. */
async function link(place, command, row = 0) {
  const file = join(scratchDirectory(), 'link');
  exported({ BROWSER: `echo >${file}` });
  await (await list(place, command)).act('browse', [row]);
  await expect.poll(() => readFileSync(file, 'utf8')).toMatch(/\n$/);
  return readFileSync(file, 'utf8').trimEnd();
}

const FILE = 'sub/a%20b%23%C3%A9.txt';

test.each([
  [
    'git@github.com:o/r.git',
    'https://github.com/o/r',
    '/commit/ID',
    '/tree/main',
    '/releases/tag/v1%2B2',
    `/blob/main/${FILE}#L2`,
  ],
  [
    'https://gitlab.com/g/sub/r.git',
    'https://gitlab.com/g/sub/r',
    '/-/commit/ID',
    '/-/tree/main',
    '/-/tags/v1%2B2',
    `/-/blob/main/${FILE}#L2`,
  ],
  [
    'https://ada@bitbucket.org/o/r.git',
    'https://bitbucket.org/o/r',
    '/commits/ID',
    '/branch/main',
    '/src/v1%2B2',
    `/src/main/${FILE}#lines-2`,
  ],
  [
    'ssh://git@codeberg.org:22/o/r.git',
    'https://codeberg.org/o/r',
    '/commit/ID',
    '/src/branch/main',
    '/src/tag/v1%2B2',
    `/src/branch/main/${FILE}#L2`,
  ],
  [
    'git@git.sr.ht:~o/r',
    'https://git.sr.ht/~o/r',
    '/commit/ID',
    '/tree/main',
    '/refs/v1%2B2',
    `/tree/main/item/${FILE}#L2`,
  ],
  [
    'git@ssh.dev.azure.com:v3/o/My%20Project/r',
    'https://dev.azure.com/o/My%20Project/_git/r',
    '/commit/ID',
    '?version=GBmain',
    '?version=GTv1%2B2',
    `?path=/${FILE}&version=GBmain&line=2&lineEnd=3&lineStartColumn=1&lineEndColumn=1`,
  ],
])('the pages of %s, from a subdirectory', async (url, home, ...pages) => {
  const repo = published(url);
  const links = [];
  for (const command of ['remotes', 'hashes', 'branches', 'tags', 'grep needle'])
    links.push(await link({ path: join(repo.path, 'sub') }, command));
  expect(links).toEqual(
    ['', ...pages].map((page) => home + page.replace('ID', repo.git('rev-parse', 'HEAD'))),
  );
});

test.each([
  ['https://ada:p@ss@github.com/o/r.git/', 'https://github.com/o/r'],
  ['https://github.com/o/r?access_token=secret', 'https://github.com/o/r'],
  ['ssh://git@ssh.github.com:443/o/r.git', 'https://github.com/o/r'],
  ['http://gitlab.example.com:8080/o/r', 'http://gitlab.example.com:8080/o/r'],
  ['https://www.github.com/o/r', 'https://github.com/o/r'],
  ['git@www.gitlab.com:o/r', 'https://gitlab.com/o/r'],
  ['git://GitHub.com/o/r', 'https://github.com/o/r'],
  ['example.com:/o/$(r) x.git', 'https://example.com/o/%24%28r%29%20x'],
  ['https://o@dev.azure.com/o/p/_git/r', 'https://dev.azure.com/o/p/_git/r'],
  ['o@vs-ssh.visualstudio.com:v3/o/p/r', 'https://dev.azure.com/o/p/_git/r'],
  ['/srv/git/a:b.git', undefined],
  ['file:///srv/r.git', undefined],
  ['ext::sh -c x', undefined],
])('%s is at %s', (url, home) => {
  expect(siteOf(url, new Map())?.home).toBe(home);
});

test('a branch links to its own remote and its name there, also where that remote is a URL', async () => {
  const repo = published('https://github.com/o/r');
  repo.git('config', 'branch.main.remote', 'https://token@gitlab.com/fork/r.git');
  repo.git('config', 'branch.main.merge', 'refs/heads/fix/#1');
  repo.git('update-ref', 'refs/remotes/origin/a/b', 'HEAD');
  expect(await link(repo, 'branches')).toBe('https://gitlab.com/fork/r/-/tree/fix/%231');
  expect(await link(repo, 'branches --all', 1)).toBe('https://github.com/o/r/tree/a/b');
  repo.git('switch', '-q', '--detach');
  expect(await link(repo, 'files')).toBe(
    `https://github.com/o/r/blob/${repo.git('rev-parse', 'HEAD')}/${FILE}`,
  );
});

test('insteadOf is followed to a forge, but not away from one', async () => {
  const repo = published('gh:o/r');
  repo.git('config', 'url.git@github.com:.insteadOf', 'gh:');
  expect(await link(repo, 'remotes')).toBe('https://github.com/o/r');
  repo.git('remote', 'set-url', 'origin', 'https://github.com/o/r');
  repo.git('config', 'url.work-alias:.insteadOf', 'https://github.com/');
  expect(await link(repo, 'remotes')).toBe('https://github.com/o/r');
});

test('a self-hosted forge is named in the settings', async () => {
  const repo = published('ssh://git@code.example.com:2222/o/r.git');
  await expect(link(repo, 'branches')).rejects.toThrow('set gitpick.forge.code.example.com.kind');
  repo.git('config', 'gitpick.forge.code.example.com.kind', 'forgejo');
  expect(await link(repo, 'branches')).toBe('https://code.example.com/o/r/src/branch/main');
  repo.git('config', 'gitpick.forge.code.example.com.url', 'http://example.com:3000/git/');
  expect(await link(repo, 'branches')).toBe('http://example.com:3000/git/o/r/src/branch/main');
  repo.git('config', 'gitpick.forge.code.example.com.kind', 'cvs');
  await expect(link(repo, 'branches')).rejects.toThrow('must be one of github');
});

test('with no opener installed the link is shown', async () => {
  const remotes = await list(published('git@github.com:o/r'), 'remotes');
  const onlyGit = scratchDirectory('bin');
  symlinkSync(
    execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim(),
    join(onlyGit, 'git'),
  );
  exported({ PATH: onlyGit });
  expect(await remotes.act('browse', [0])).toBe('No browser for https://github.com/o/r');
});

test('an ssh alias is resolved, and one that ssh does not know gives the hint', async () => {
  const repo = published('git@github.com-work:o/r.git');
  repo.write('.git/ssh-config', '');
  repo.git('config', 'core.sshCommand', `ssh -F ${repo.path}/.git/ssh-config`);
  await expect(link(repo, 'branches')).rejects.toThrow('github.com-work is an unknown forge');
  repo.write('.git/ssh-config', 'Host github.com-work\n  HostName ssh.github.com\n');
  expect(await link(repo, 'branches')).toBe('https://github.com/o/r/tree/main');
});

test('a link leads to the branch and not to its base or a tag, and to the line of a document', async () => {
  const repo = published('git@github.com:o/r.git');
  repo.commit('two', { 'README.md': 'marker\n' });
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  repo.git('switch', '-qc', 'topic', '--track', 'origin/main');
  expect(await link(repo, 'branches')).toBe('https://github.com/o/r/tree/topic');
  repo.git('tag', 'topic');
  expect(await link(repo, 'grep marker')).toBe(
    'https://github.com/o/r/blob/refs/heads/topic/README.md?plain=1#L1',
  );
});

test.each([
  ['https://www.github.com/o/r', 'https://github.com/o/r/blob/main/d/a.md?plain=1#L1'],
  ['git@git.sr.ht:~o/r', 'https://git.sr.ht/~o/r/tree/main/item/d/a.md?view-source#L1'],
  ['git@bitbucket.org:o/r', 'https://bitbucket.org/o/r/annotate/main/d/a.md#a.md-1'],
  [
    'https://dev.azure.com/o/p/_git/r',
    'https://dev.azure.com/o/p/_git/r?path=/d/a.md&version=GBmain&_a=contents&line=1&',
  ],
])('on %s, a line of a document is linked in its source', async (url, start) => {
  const repo = published(url);
  repo.commit('two', { 'd/a.md': 'marker\n' });
  expect((await link(repo, 'grep marker')).slice(0, start.length)).toBe(start);
});
