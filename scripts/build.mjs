// Builds dist/: the executable, the program that it loads, and the man pages.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { buildMatcher } from './build-matcher.mjs';
import { buildIdOf, bundleLoader, bundleProgram } from './bundle.mjs';

/** A shell may be using this checkout, so no file is ever seen half written. */
function install(path, text, mode = 0o644) {
  writeFileSync(`${path}.new`, text, { mode });
  renameSync(`${path}.new`, path);
}

await buildMatcher();
const { scripts, notices } = await bundleProgram();
const launcher = await bundleLoader({ scripts }, { embed: false });

mkdirSync('dist/man', { recursive: true });
for (const name of readdirSync('dist')) {
  if (name.endsWith('.cache') && !name.startsWith(buildIdOf(scripts)))
    rmSync(`dist/${name}`, { force: true });
}
for (const [name, text] of Object.entries(scripts)) install(`dist/${name}`, text);
install('dist/gitpick', launcher, 0o755);
install('dist/LICENSES.txt', notices);
const manual = execFileSync(process.execPath, ['dist/gitpick', 'help', '--man']);
// `git pick --help` looks for a page of its own.
for (const name of ['gitpick', 'git-pick']) install(`dist/man/${name}.1`, manual);
