// No standby serves before a round trip has come out right, and a system on which none does only starts cold.
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK, gitpick, PROJECT } from '../support/gitpick';
import { expectEnded } from '../support/processes';
import { directoryFor, setUpStandby, stopStandby } from '../support/standby';
import { Tmux } from '../support/tmux';
import { servedBy } from './served-by';

beforeEach(() => {
  process.env.XDG_RUNTIME_DIR = scratchDirectory('run');
});
afterEach(() => stopStandby());

const verdictFile = () => join(directoryFor().path, 'verdict');

/** A gitpick whose sh code does something else, as it would in an sh with a quirk. */
function withQuirk(file: string, right: string, wrong: string) {
  const dist = join(scratchDirectory(), 'dist');
  cpSync(join(PROJECT, 'dist'), dist, { recursive: true, filter: (path) => !path.endsWith('.cache') });
  const text = readFileSync(join(dist, file), 'latin1');
  expect(text).toContain(right);
  writeFileSync(join(dist, file), text.split(right).join(wrong), 'latin1');
  return join(dist, 'gitpick');
}

/** Runs the set-up, and waits for the verdict. */
async function judge(program: string) {
  gitpick(['--set-up', String(process.pid)], { program });
  await expect.poll(() => existsSync(verdictFile())).toBe(true);
}

test.each([
  ['splits arguments', '"$gp_terminals" $# "$@"', '"$gp_terminals" $# $@', 'did not get the run'],
  ['loses the arguments', 'gp_describe "$@" &&', 'gp_describe "$gp_home" &&', 'arguments came out wrong'],
  ['cuts the input short', 'cat <&5 >&6', 'head -c 8192 <&5 >&6', 'standard input came out wrong'],
  ['drops backslashes', "IFS='' read -r gp_part", "IFS='' read gp_part", 'came out wrong'],
  ['loses the exit code', 'exit "$gp_code"', 'exit 0', 'exit code came out wrong'],
  ['cannot test a pipe', '[ -p /dev/fd/$gp_part ]', 'false', 'did not get the run'],
])('with an sh that %s, every run starts cold, and doctor says why', async (_, right, wrong, said) => {
  const program = withQuirk('gitpick', right, wrong);
  await judge(program);
  const { pid } = directoryFor().current;
  await expectEnded(pid);
  expect(await servedBy({ program })).not.toBe(pid);
  const { code, stdout } = gitpick(['doctor'], { program });
  expect(stdout).toMatch(
    new RegExp(`warning none waits, because its trial on this machine failed: .*${said}`),
  );
  expect(code).toBe(0);
});

test('a verdict is kept for later standbys, and another build gets a proof of its own', async () => {
  const program = withQuirk('gitpick', 'exit "$gp_code"', 'exit "$gp_code"');
  const first = await setUpStandby(program);
  const { ino } = statSync(verdictFile());
  expect(await servedBy({ program })).toBe(first);
  const second = await setUpStandby(program);
  expect(statSync(verdictFile()).ino).toBe(ino);

  writeFileSync(program, readFileSync(program, 'latin1').replaceAll('exit "$gp_code"', 'exit 0'), 'latin1');
  expect(await servedBy({ program })).not.toBe(second);
  await expect.poll(() => readFileSync(verdictFile(), 'utf8')).toContain('exit code came out wrong');
  await expectEnded(directoryFor().current.pid);
});

test('a failure is tried again once it is old', async () => {
  await setUpStandby(GITPICK);
  const verdict = { ...JSON.parse(readFileSync(verdictFile(), 'utf8')), standby: 'there was no answer' };
  writeFileSync(verdictFile(), JSON.stringify(verdict));
  await servedBy();
  await expect.poll(() => gitpick(['doctor']).stdout).toContain('failed: there was no answer');
  await expectEnded(directoryFor().current.pid);
  writeFileSync(verdictFile(), JSON.stringify({ ...verdict, time: 0 }));
  const pid = await setUpStandby(GITPICK);
  expect(await servedBy()).toBe(pid);
});

test.each([
  ['the trial has failed', '"$1" 8<&- 9>&9', '"$1" 8<&- 9>&9; exit 3', true],
  ['no trial was made, and its first answer is wrong', 'read -r gp_part', 'read gp_part', false],
])("a popup's picker opens inline where %s", async (_, right, wrong, isTried) => {
  const program = withQuirk('bundle.js', right, wrong);
  if (isTried) await judge(program);
  const tmux = new Tmux();
  onTestFinished(() => tmux.stop());
  const client = await tmux.attach(scratchDirectory());
  client.type(`seq 9 | ${program} lines --tmux | sed 's/^/got /'<enter>`);
  await expect.poll(() => tmux.run('capture-pane', '-p')).toContain('9/9');
  client.type('7<enter>');
  await client.waitFor('got 7');
  expect(gitpick(['doctor'], { program }).stdout.includes('the trial of a popup failed')).toBe(isTried);
});
