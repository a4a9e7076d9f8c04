// The real git behind a script, which holds back the output of some commands until a test lets it go.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';

/** A command that has this argument prints only so many lines at first. */
export function haltingGit(argument: string, lines: number) {
  const bin = scratchDirectory('bin');
  const gate = join(bin, 'gate');
  const script = `#!/bin/sh
    PATH=\${PATH#*:}
    case " $* " in *' ${argument} '*) ;; *) exec git "$@" ;; esac
    git "$@" >${bin}/$$
    awk 'NR <= ${lines}' ${bin}/$$
    until [ -e ${gate} ]; do sleep 0.02; done
    awk 'NR > ${lines}' ${bin}/$$`;
  writeFileSync(join(bin, 'git'), script, { mode: 0o755 });
  const letGo = () => writeFileSync(gate, '');
  onTestFinished(letGo);
  return { env: { PATH: `${bin}:${process.env.PATH}` }, letGo };
}
