// What npm runs before it packs gitpick. For `npm install -g git+URL` it does so without the tools of the build.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const { npm_config_global, npm_config_install_links } = process.env;

function installBuildTools() {
  // The npm that runs this passes its own settings down, such as the place of the global install.
  const flags = [
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--location=project',
    `--prefix=${process.cwd()}`,
  ];
  const { status } = spawnSync('npm', ['ci', '--no-audit', '--no-fund', ...flags], {
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(1);
}

if (!existsSync('node_modules/esbuild')) {
  // Without that flag npm links to its temporary clone, and then deletes the clone.
  if (npm_config_global === 'true' && npm_config_install_links !== 'true') {
    console.error('gitpick: npm would leave a dead link; run: npm install -g --install-links git+URL');
    process.exit(1);
  }
  installBuildTools();
}
await import('./build.mjs');
