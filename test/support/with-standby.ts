// Each test starts with a standby waiting.
import { existsSync } from 'node:fs';
import { afterAll, afterEach, beforeEach } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK } from './gitpick';
import { directoryFor, setUpStandby, stopStandby } from './standby';

process.env.XDG_RUNTIME_DIR = scratchDirectory('run');
process.env.WITH_STANDBY = '1';

let waiting: number;
let called = 0;

beforeEach(async () => {
  waiting = await setUpStandby(GITPICK);
});

afterEach(() => {
  const directory = directoryFor();
  if (directory.isClaimed(waiting) || !existsSync(directory.placeOf(waiting))) called++;
});

afterAll(() => {
  stopStandby();
  if (called === 0) throw new Error('no test of this file called the standby');
});
