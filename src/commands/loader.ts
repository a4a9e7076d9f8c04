// Starts the bundle with a V8 code cache, which the first run writes. A standby's cache has all of the code. Loading that
// would delay a cold start, whose cache has only what a rehearsal of a picker runs.
import {
  accessSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

const STALE_AFTER_MS = 30 * 24 * 3600 * 1000;
const SCRATCH_BYTES = 8 * 1024 * 1024;

const executable = EMBEDDED === null ? __filename : process.execPath;
const installed = dirname(executable);
const name = basename(EMBEDDED === null ? process.argv[1] : process.argv0);
const role = process.argv[2] === '--standby' ? process.argv[3] : undefined;
const wantsAll = role === 'wait';
const cacheName = `${BUILD_ID}-${process.version}-${process.arch}${wantsAll ? '-all' : ''}.cache`;

// Fresh memory is slow to touch, so the program and then its cache pass through the same buffer.
const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);

/** The result is good until the next call. */
function read(path: string): Buffer {
  const fd = openSync(path, 'r');
  try {
    let length = 0;
    for (let count = 1; count > 0; length += count) count = readSync(fd, scratch.subarray(length));
    return length < scratch.length ? scratch.subarray(0, length) : readFileSync(path);
  } finally {
    closeSync(fd);
  }
}

function cacheDirectory(): string | undefined {
  try {
    if (EMBEDDED === null) {
      accessSync(installed, constants.W_OK);
      return installed;
    }
  } catch {
    // Installed by someone else: the user's own cache directory serves.
  }
  const { XDG_CACHE_HOME, HOME } = process.env;
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return base?.startsWith('/') ? `${base}/gitpick` : undefined;
}

function readCache(): Buffer | undefined {
  try {
    return read(`${directory}/${cacheName}`);
  } catch {
    return undefined;
  }
}

/** V8 compiles a function when it first runs, and a cache holds only what is compiled. This has it compile all. */
function compileAll(): Buffer {
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-lazy');
  const whole = new Script(program, { filename: 'gitpick-whole.js' });
  setFlagsFromString('--lazy');
  return whole.createCachedData();
}

/** What this run has compiled depends on its command, so another process makes the cache. */
function haveRehearsed(): void {
  const args = [...(EMBEDDED === null ? [executable] : []), '--standby', 'rehearse'];
  const { PATH, HOME, XDG_CACHE_HOME } = process.env;
  const env = { PATH, HOME, XDG_CACHE_HOME };
  require('node:child_process').spawnSync(process.execPath, args, { cwd: '/', env, stdio: 'ignore' });
}

function writeCache(): void {
  if (!directory) return;
  const draft = `${directory}/${process.pid}.cache`;
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    accessSync(directory, constants.W_OK);
    if (role === undefined) {
      haveRehearsed();
      return;
    }
    writeFileSync(draft, wantsAll ? compileAll() : script.createCachedData(), { flush: true });
    renameSync(draft, `${directory}/${cacheName}`);
    for (const file of readdirSync(directory).filter((file) => file.endsWith('.cache'))) {
      const path = `${directory}/${file}`;
      if (Date.now() - statSync(path).mtimeMs > STALE_AFTER_MS) rmSync(path);
    }
  } catch {
    // Without a cache the next start is a little slower, and that is all.
    try {
      rmSync(draft);
    } catch {}
  }
}

const textOf = (file: string): string => EMBEDDED?.[file] ?? read(`${installed}/${file}`).toString('latin1');

const libraries: Record<string, () => unknown> = {};

/** These libraries are large. They are needed only when a rule file has changed, or a preview shows code. */
function load(id: string): unknown {
  const file = id.startsWith('highlight.js/') ? 'syntax.js' : LIBRARIES.includes(id) && 'libraries.js';
  if (!file) return require(id);
  if (!(id in libraries)) runInThisContext(textOf(file))(require, libraries);
  return libraries[id]();
}

const directory = cacheDirectory();
const program = textOf('bundle.js');
const cachedData = directory ? readCache() : undefined;
const script = new Script(program, { filename: 'gitpick.js', cachedData });
if (!cachedData || script.cachedDataRejected) {
  // A standby has the time now, and its end is what somebody waits for.
  if (wantsAll) writeCache();
  else if (role === undefined || role === 'rehearse') process.on('exit', writeCache);
}
script.runInThisContext()(load, { executable, name, build: BUILD_ID });
