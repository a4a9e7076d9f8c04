// The fzf that gitpick is compared with. A user may have linked that name to gitpick, which would prove nothing.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

export function referenceFzf(program = 'fzf') {
  const env = { PATH: `${resolve('build/tools/old-fzf/bin')}:${process.env.PATH}` };
  const path = execFileSync('/bin/sh', ['-c', 'command -v "$0"', program], { env, encoding: 'utf8' }).trim();
  const version = execFileSync(path, ['--version'], { encoding: 'utf8' }).trim();
  if (version.includes('gitpick')) throw new Error(`${path} is gitpick; the comparisons need fzf itself`);
  return path;
}

export const FZF = referenceFzf();
