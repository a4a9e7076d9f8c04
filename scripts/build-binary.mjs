// Builds one executable from the running Node, after `make`: node scripts/build-binary.mjs [DIRECTORY]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundleLoader, bundleProgram } from './bundle.mjs';

const sea = createRequire(import.meta.url)('@yao-pkg/pkg/lib-es5/sea').default;

const directory = resolve(process.argv[2] ?? 'build/bin');
const work = resolve('build/sea');
const output = `${directory}/gitpick`;
for (const path of [directory, work]) mkdirSync(path, { recursive: true });
for (const name of ['gitpick', 'git-pick']) rmSync(`${directory}/${name}`, { force: true });
writeFileSync(`${work}/main.js`, await bundleLoader(await bundleProgram(), { embed: true }));

// pkg runs `npx postject` in its temporary directory. Inside the checkout that finds the installed one.
Object.assign(process.env, { TMPDIR: work, npm_config_offline: 'true' });
await sea(`${work}/main.js`, {
  useLocalNode: true,
  signature: false,
  seaConfig: { useCodeCache: true },
  targets: [
    {
      nodeRange: `node${process.versions.node}`,
      platform: process.platform === 'darwin' ? 'macos' : 'linux',
      arch: process.arch,
      output,
    },
  ],
});

// macOS runs no changed program until it is signed again. This is the step that Node's manual gives for it.
if (process.platform === 'darwin') execFileSync('codesign', ['--sign', '-', output]);

// pkg does not report a failed injection, which leaves a plain copy of Node.
if (!String(spawnSync(output, ['--version']).stdout).startsWith('gitpick '))
  throw new Error('gitpick could not be added to this Node; use one from nodejs.org, which is a single file');
symlinkSync('gitpick', `${directory}/git-pick`);
console.log(output);
