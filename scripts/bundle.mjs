// The scripts that every build is made of: the program, its libraries, and their loader.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { initScripts, launcherHead, launcherOfBinary, lendScript } from './launcher.mjs';

const escapeUnit = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

const fromText = (contents) => ({ stdin: { contents, resolveDir: '.' } });

async function bundle(constants, options) {
  const define = Object.fromEntries(Object.entries(constants).map(([k, v]) => [k, JSON.stringify(v)]));
  const { outputFiles, metafile } = await build({
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    target: 'node20',
    // Without this, import() of a built-in module would need a loader that cached scripts lack.
    supported: { 'dynamic-import': false },
    mainFields: ['module', 'main'],
    minify: true,
    legalComments: 'none',
    define,
    ...options,
  });
  // The loader reads Latin-1, which needs no decoding, and esbuild leaves regular expressions unescaped.
  return {
    text: outputFiles[0].text.replace(/[^\0-\x7f]/g, escapeUnit),
    inputs: Object.keys(metafile.inputs),
  };
}

/** The licences of the packages that are bundled in. */
function notices(inputs) {
  const packages = new Set(
    inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  return [...packages].sort().map((directory) => {
    const file = readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    return `== ${directory.replace(/.*node_modules\//, '')} ==\n\n${readFileSync(`${directory}/${file}`, 'utf8')}\n`;
  });
}

const LIBRARIES = ['jsonc-parser', 're2js', 'yaml'];
const SYNTAX = 'highlight.js/';

/**
 * Parts of libraries that would only slow the start. src/screen/blessed.ts takes the place of blessed's terminal
 * driver and painter. simple-git's logger would write over the screen when DEBUG is set.
 */
const STAND_INS = [
  { importer: /neo-blessed/, path: /(^assert|\/(program|colors|unicode|log))$/, contents: '' },
  {
    importer: /simple-git|@kwsites/,
    path: /^debug$/,
    contents: `const quiet = () => Object.assign(() => {}, { extend: quiet, namespace: '' });
      module.exports = Object.assign(quiet, { formatters: {} });`,
  },
];

const withOwnParts = {
  name: 'with-own-parts',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /simple-git/.test(importer) ? { path: resolve('src/system/spares.ts') } : undefined,
    );
    for (const { importer, path, contents } of STAND_INS) {
      build.onResolve({ filter: path }, (found) =>
        importer.test(found.importer)
          ? { path: found.path, namespace: 'stand-in', pluginData: contents }
          : undefined,
      );
    }
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ pluginData }) => ({ contents: pluginData }));
  },
};

const asFunction = (parameters) => ({ banner: { js: `(function(${parameters}){` }, footer: { js: '})' } });

/** A script that gives the loader, for each library, a function that starts it. */
const bundleLibraries = (ids) =>
  bundle(
    {},
    {
      ...fromText(ids.map((id) => `found['${id}'] = () => require('${id}');`).join('')),
      ...asFunction('require,found'),
    },
  );

/** `scripts` has the text of each script that the loader loads, by file name. */
export async function bundleProgram() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const program = await bundle(
    {
      VERSION: version,
      INIT_SCRIPTS: initScripts(),
      LEND_SCRIPT: lendScript(),
      LAUNCHER_SCRIPT: launcherOfBinary(),
    },
    {
      entryPoints: ['src/commands/main.ts'],
      external: [...LIBRARIES, `${SYNTAX}*`],
      plugins: [withOwnParts],
      ...asFunction('require,launch'),
    },
  );
  const syntaxIds = new Set(program.text.match(/highlight\.js\/lib\/[\w/]+/g));
  const [libraries, syntax] = await Promise.all([LIBRARIES, [...syntaxIds]].map(bundleLibraries));
  return {
    scripts: { 'bundle.js': program.text, 'libraries.js': libraries.text, 'syntax.js': syntax.text },
    notices: notices([...program.inputs, ...libraries.inputs, ...syntax.inputs]).join(''),
  };
}

export const buildIdOf = (scripts) =>
  createHash('sha256').update(Object.values(scripts).join('\0')).digest('hex').slice(0, 12);

/** Comes first, in syntax that any Node reads. */
const VERSION_CHECK = `if (parseInt(process.versions.node, 10) < 20) {
  console.error('gitpick: it needs Node 20 or later, and ' + process.execPath + ' is ' + process.version);
  process.exit(2);
}`;

export async function bundleLoader({ scripts }, { embed }) {
  const constants = {
    BUILD_ID: buildIdOf(scripts),
    EMBEDDED: embed ? scripts : null,
    LIBRARIES,
  };
  const { text } = await bundle(constants, {
    entryPoints: ['src/commands/loader.ts'],
    target: 'es2015',
    banner: { js: VERSION_CHECK },
  });
  return embed ? text : `${launcherHead()}\n${text}`;
}
