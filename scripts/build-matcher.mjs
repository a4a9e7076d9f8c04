// Writes src/match/generated/embedded.ts: the matcher's WebAssembly kernel and its worker's program, as
// strings. Inside the bundle they need no file beside it.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const GENERATED = 'src/match/generated';
const KERNEL_SOURCES = [
  ...readdirSync('src/match/assembly').map((name) => `src/match/assembly/${name}`),
  'src/match/score/kernel-layout.ts',
  'src/match/score/weights.ts',
  'scripts/build-matcher.mjs',
  'node_modules/assemblyscript/package.json',
];

async function compileKernel() {
  const { default: asc } = await import('assemblyscript/asc');
  const flags =
    '--enable simd --runtime stub --optimizeLevel 3 --noAssert --use abort= --outFile kernel.wasm';
  let binary;
  const { error, stderr } = await asc.main(['src/match/assembly/index.ts', ...flags.split(' ')], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`the matcher's kernel does not compile:\n${stderr}`);
  return binary;
}

/** Compiling takes seconds, so the result is kept until a source changes. */
async function kernel() {
  const hash = createHash('sha256');
  for (const file of KERNEL_SOURCES) hash.update(readFileSync(file));
  const file = `${GENERATED}/kernel-${hash.digest('hex').slice(0, 12)}.wasm`;
  if (!existsSync(file)) writeFileSync(file, await compileKernel());
  return readFileSync(file);
}

export async function buildMatcher() {
  mkdirSync(GENERATED, { recursive: true });
  const worker = await build({
    entryPoints: ['src/match/threads/worker.ts'],
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    minify: true,
  });
  const constants = {
    KERNEL_BASE64: (await kernel()).toString('base64'),
    WORKER_PROGRAM: worker.outputFiles[0].text,
  };
  const lines = Object.entries(constants).map(
    ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
  );
  writeFileSync(`${GENERATED}/embedded.ts`, lines.join(''));
}
