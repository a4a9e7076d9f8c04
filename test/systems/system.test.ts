// The other tests prove nothing about a system unless enter.sh has really made it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { OUTSIDE_ENVIRONMENT, scratchDirectory } from '../../fixtures/sandbox';
import { openPipe, pipeReader, readNow } from '../../src/system/named-pipes';

const programCalled = (name: string) =>
  realpathSync(execFileSync('bash', ['-c', `type -P ${name}`], { encoding: 'utf8' }).trim());

const CHECKS = {
  sh: (name) => expect(basename(realpathSync('/bin/sh'))).toBe(basename(programCalled(name))),
  awk: (name) => expect(programCalled('awk')).toBe(programCalled(name)),
  caseless() {
    const directory = scratchDirectory();
    writeFileSync(join(directory, 'Caf\u00e9'), '');
    expect(existsSync(join(directory, 'cafe\u0301'))).toBe(true);
    expect(readdirSync(directory)).toEqual(['Caf\u00e9']);
  },
  async darwin() {
    expect(readdirSync('/proc')).toEqual([]);
    const [loud, quiet] = ['loud', 'quiet'].map((name) => join(scratchDirectory(), name));
    execFileSync('mkfifo', [loud, quiet]);
    const fds = [loud, quiet].map((path) => openPipe(path, 'both'));
    const [first, second] = fds.map(pipeReader);
    const heard = [];
    first.on('data', (chunk) => heard.push(chunk));
    // The second write comes once the first has filled its pipe and waits.
    const full = `until perl -e 'vec($w, 1, 1) = 1; exit select undef, $w, undef, 0' 1<>${loud}; do :; done`;
    const writer = spawn('bash', [
      '-c',
      `dd if=/dev/zero of=${loud} bs=12288 count=1 & ${full}; echo >${quiet}`,
    ]);
    await Promise.all([once(second, 'data'), once(writer, 'exit')]);
    expect(heard).toEqual([]);
    expect(readNow(fds[0])).toHaveLength(8192);
    for (const reader of [first, second]) reader.destroy();
  },
};

test.each(OUTSIDE_ENVIRONMENT.SYSTEM.split(','))('this system has the trait %s', (trait) => {
  const [kind, name] = trait.split('=');
  return CHECKS[kind](name);
});
