// What npm runs before it packs gitpick. For `npm install -g git+URL` it does so without the tools of the build.
import { existsSync } from 'node:fs';

if (process.env.npm_config_global === 'true' && !existsSync('node_modules/esbuild')) {
  console.error(
    'gitpick: npm cannot build it in a global install; run: npm install -g "./$(npm pack --silent git+URL)"',
  );
  process.exit(1);
}
await import('./build.mjs');
