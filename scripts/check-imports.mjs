// Rejects an import that points back up the layers drawn in docs/architecture.md, and any circle of files.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const BASE = ['text', 'system'];
const BELOW_SESSION = [...BASE, 'match', 'git', 'shell', 'finder', 'screen', 'pickers'];
const MAY_IMPORT = {
  text: [],
  system: ['text'],
  match: BASE,
  git: BASE,
  shell: BASE,
  standby: BASE,
  finder: [...BASE, 'match'],
  screen: [...BASE, 'finder'],
  pickers: [...BASE, 'git'],
  options: BELOW_SESSION,
  session: [...BELOW_SESSION, 'options', 'standby'],
  completion: [...BELOW_SESSION, 'options', 'session'],
  widgets: [...BELOW_SESSION, 'options', 'session', 'completion'],
  commands: [...BELOW_SESSION, 'options', 'session', 'completion', 'widgets', 'standby'],
};

const IMPORT = /\b(?:(?:import|export)( type)?\b[^;'(]*?\bfrom |import\(|import )'(\.[^']*)'/g;

const layerOf = (path) => path.replace(/^src\//, '').split('/')[0];

/** Imports of types alone and late ones count too. */
function importsOf(file) {
  return Array.from(readFileSync(file, 'utf8').matchAll(IMPORT), ([, typeOnly, specifier]) => {
    const path = join(dirname(file), specifier);
    return { typeOnly, target: existsSync(`${path}.ts`) ? `${path}.ts` : `${path}/index.ts` };
  });
}

const graph = new Map(
  ['src', 'pickers']
    .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [file, importsOf(file)]),
);

const faults = [];
const visited = new Set();

function visit(file, trail) {
  if (trail.includes(file))
    faults.push(`a circle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  if (visited.has(file)) return;
  visited.add(file);
  for (const { typeOnly, target } of graph.get(file) ?? []) {
    const [from, to] = [file, target].map(layerOf);
    const finderTypes = from === 'pickers' && to === 'finder' && typeOnly;
    if (to !== from && !finderTypes && !MAY_IMPORT[from]?.includes(to))
      faults.push(`${file}: ${from} may not import ${to} (${target})`);
    visit(target, [...trail, file]);
  }
}

for (const file of graph.keys()) visit(file, []);
for (const fault of new Set(faults)) console.error(fault);
process.exit(faults.length > 0 ? 1 : 0);
