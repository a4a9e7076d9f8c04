// `make release`: writes the files of a release to build/release, and tries each of them as a new user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { newRepo } from '../../fixtures/repo';
import { removeScratch, scratchDirectory, useCleanEnvironment } from '../../fixtures/sandbox';
import { Session } from '../bench/session';

const RELEASE = resolve('build/release');
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const system = `${process.platform === 'darwin' ? 'macos' : process.platform}-${process.arch}`;
const [tarball, executable] = [`gitpick-${version}.tgz`, `gitpick-${version}-${system}`];

const run = (file: string, args: string[], cwd = '.') =>
  execFileSync(file, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function build() {
  rmSync(RELEASE, { recursive: true, force: true });
  mkdirSync(RELEASE, { recursive: true });
  run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', RELEASE]);
  run(process.execPath, ['scripts/build-binary.mjs']);
  cpSync('build/bin/gitpick', join(RELEASE, executable));
  const sumOf = (name) =>
    createHash('sha256')
      .update(readFileSync(join(RELEASE, name)))
      .digest('hex');
  const sums = [tarball, executable].map((name) => `${sumOf(name)}  ${name}\n`);
  writeFileSync(join(RELEASE, `${executable}.sha256`), sums.join(''));
}

/** Each of these puts gitpick into PREFIX/bin. */
const INSTALLS = {
  [tarball]: (file, prefix) =>
    run('npm', ['install', '-g', '--silent', '--offline', '--prefix', prefix, file], prefix),
  [executable]: (file, prefix) => cpSync(file, join(prefix, 'bin/gitpick')),
};

async function tryOut(name: string) {
  useCleanEnvironment();
  const prefix = scratchDirectory('prefix');
  INSTALLS[name](join(RELEASE, name), prefix);
  const program = join(prefix, 'bin/gitpick');
  assert.equal(run(program, ['--version']), `gitpick ${version}\n`);
  const repo = newRepo();
  repo.commit('first');
  repo.git('branch', 'topic');
  const command = ['/bin/sh', '-c', '"$0" branches | xargs git checkout; exec cat', program];
  await new Session(command, { cwd: repo.path }).use(async (session) => {
    await session.shows('2/2');
    await session.time('top\r', 'Switched to');
  });
  assert.equal(repo.git('branch', '--show-current'), 'topic');
  console.log(`build/release/${name} installs and picks`);
}

if (process.env.GITHUB_REF_TYPE === 'tag')
  assert.equal(process.env.GITHUB_REF_NAME, `v${version}`, 'the tag must name the version in package.json');
process.on('exit', removeScratch);
build();
for (const name of Object.keys(INSTALLS)) await tryOut(name);
