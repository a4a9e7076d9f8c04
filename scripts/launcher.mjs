// The sh parts of a build: the launcher at the start of dist/gitpick, and the scripts that `gitpick init` prints.
import { readFileSync } from 'node:fs';

const SHELLS = ['bash', 'zsh', 'fish', 'nu'];
const KEYS = { shared: ['common.sh', 'record-reads.sh', 'record.sh'], own: 'widgets', others: ['record'] };
const FZF_KEYS = { shared: ['fzf-common.sh'], own: 'fzf-widgets' };

/** Without comment lines and indentation, since a shell reads all of it at every start. */
const code = (path) => readFileSync(path, 'utf8').replace(/^\s*#.*\n|^[ \t]+|^\n/gm, '');

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** zsh parses all that `eval` is given before it runs any, so the user's aliases and options would apply. */
function shielded(script) {
  const text = script.replace(/'|[^']+/g, (part) => (part === "'" ? "\\'" : `'${part}'`));
  return `() { 'builtin' 'emulate' '-L' 'zsh' '-o' 'no_aliases'; 'builtin' 'eval' ${text}; }\n`;
}

/** bash reads one command at a time, so aliases can be off while it reads the functions. */
const withoutAliases = (script) =>
  `if \\builtin shopt -q expand_aliases; then _gitpick_aliases=-s; else _gitpick_aliases=-u; fi
\\builtin shopt -u expand_aliases\n${script}builtin shopt "$_gitpick_aliases" expand_aliases\n`;

/** bash and zsh share the `shared` files, which come first. */
function initScript(shell, { shared, own, others = [] }, last = '') {
  const isBourne = /^(bash|zsh)$/.test(shell);
  const files = isBourne
    ? [...shared, `${own}.${shell}`]
    : [own, ...others].map((name) => `${name}.${shell}`);
  const script = files.map((name) => code(`bindings/${name}`)).join('') + last;
  return { bash: withoutAliases, zsh: shielded }[shell]?.(script) ?? script;
}

export const initScripts = () =>
  Object.fromEntries(
    SHELLS.map((shell) => [
      shell,
      {
        keys: initScript(shell, KEYS, '_gitpick_start\n'),
        fzfKeys: initScript(shell, FZF_KEYS),
      },
    ]),
  );

export const lendScript = () => code('src/system/lend.sh');

const runScript = () => code('bindings/record-reads.sh') + code('src/commands/run.sh');

const launcher = (node) => `gp_node=${node}\n${runScript()}${lendScript()}${code('src/standby/launcher.sh')}`;

export const launcherOfBinary = () => `${launcher('')}gp_run "$@"\n`;

const NAMINGS = { fish: "set -g _gitpick_program '%s'", nu: "const _gitpick_program = ['%s']" };

/** Answers the usual forms of `init`. Node answers the rest, and any whose path would need escapes. */
function printingInit() {
  const cases = Object.entries(initScripts()).map(([shell, { keys, fzfKeys }]) => {
    const naming = NAMINGS[shell] ?? "_gitpick_program=('%s')";
    // A star and a slash would end the comment in which Node sees all this.
    const [first, second] = [keys, fzfKeys].map((text) => quoted(text).replaceAll('*/', "*''/"));
    return `case $gp_form in '${shell} ' | '${shell} --fzf-keys')
printf "${naming}\\n%s" "$gp_program" ${first}
[ $# = 2 ] || printf %s ${second}
exit ;; esac\n`;
  });
  return `case $0 in /*) gp_program=$0 ;; *) gp_program=$PWD/$0 ;; esac
gp_form="\${2-} \${3-}\${4+ and more}"
case $gp_program in *[\\'\\\\]* | *\\
/fzf | *\\
/fzf-tmux) gp_form= ;; esac
${cases.join('')}gp_run "$@"\n`;
}

/** sh runs the lines that Node takes for a comment, so the file serves both. */
export function launcherHead() {
  const script = launcher('node').replaceAll('*/', '*\\\n/') + printingInit();
  return `#!/bin/sh\nfalse && 0 /*\n${script}exit\n*/;`;
}
