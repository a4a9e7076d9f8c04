// The languages that have syntax colours, with the file names that they are known by. Each is loaded on first use.
import type { LanguageFn } from 'highlight.js';

type Language = readonly [names: string, load: () => Promise<{ default: LanguageFn }>];

/** A name is an extension, or the whole name of a file, in lower case. */
export const LANGUAGES: Record<string, Language> = {
  asciidoc: ['adoc asciidoc', () => import('highlight.js/lib/languages/asciidoc')],
  awk: ['awk', () => import('highlight.js/lib/languages/awk')],
  bash: ['sh bash zsh ksh fish bashrc zshrc profile', () => import('highlight.js/lib/languages/bash')],
  c: ['c h', () => import('highlight.js/lib/languages/c')],
  clojure: ['clj cljs cljc edn', () => import('highlight.js/lib/languages/clojure')],
  cmake: ['cmake cmakelists.txt', () => import('highlight.js/lib/languages/cmake')],
  cpp: ['cc cpp cxx hh hpp hxx ino', () => import('highlight.js/lib/languages/cpp')],
  crystal: ['cr', () => import('highlight.js/lib/languages/crystal')],
  csharp: ['cs', () => import('highlight.js/lib/languages/csharp')],
  css: ['css', () => import('highlight.js/lib/languages/css')],
  dart: ['dart', () => import('highlight.js/lib/languages/dart')],
  diff: ['diff patch', () => import('highlight.js/lib/languages/diff')],
  dockerfile: ['dockerfile containerfile', () => import('highlight.js/lib/languages/dockerfile')],
  elixir: ['ex exs', () => import('highlight.js/lib/languages/elixir')],
  elm: ['elm', () => import('highlight.js/lib/languages/elm')],
  erlang: ['erl hrl', () => import('highlight.js/lib/languages/erlang')],
  fortran: ['f90 f95', () => import('highlight.js/lib/languages/fortran')],
  fsharp: ['fs fsx', () => import('highlight.js/lib/languages/fsharp')],
  go: ['go', () => import('highlight.js/lib/languages/go')],
  graphql: ['graphql gql', () => import('highlight.js/lib/languages/graphql')],
  groovy: ['groovy gradle jenkinsfile', () => import('highlight.js/lib/languages/groovy')],
  haskell: ['hs', () => import('highlight.js/lib/languages/haskell')],
  ini: [
    'ini toml cfg conf gitconfig gitmodules editorconfig',
    () => import('highlight.js/lib/languages/ini'),
  ],
  java: ['java', () => import('highlight.js/lib/languages/java')],
  javascript: ['js mjs cjs jsx', () => import('highlight.js/lib/languages/javascript')],
  json: ['json jsonc json5', () => import('highlight.js/lib/languages/json')],
  julia: ['jl', () => import('highlight.js/lib/languages/julia')],
  kotlin: ['kt kts', () => import('highlight.js/lib/languages/kotlin')],
  latex: ['tex sty', () => import('highlight.js/lib/languages/latex')],
  less: ['less', () => import('highlight.js/lib/languages/less')],
  lisp: ['lisp el', () => import('highlight.js/lib/languages/lisp')],
  lua: ['lua', () => import('highlight.js/lib/languages/lua')],
  makefile: ['makefile gnumakefile mk mak', () => import('highlight.js/lib/languages/makefile')],
  markdown: ['md markdown mdx', () => import('highlight.js/lib/languages/markdown')],
  nginx: ['nginx.conf', () => import('highlight.js/lib/languages/nginx')],
  nim: ['nim', () => import('highlight.js/lib/languages/nim')],
  nix: ['nix', () => import('highlight.js/lib/languages/nix')],
  objectivec: ['m mm', () => import('highlight.js/lib/languages/objectivec')],
  ocaml: ['ml mli', () => import('highlight.js/lib/languages/ocaml')],
  perl: ['pl pm perl', () => import('highlight.js/lib/languages/perl')],
  php: ['php', () => import('highlight.js/lib/languages/php')],
  powershell: ['ps1 psm1', () => import('highlight.js/lib/languages/powershell')],
  protobuf: ['proto', () => import('highlight.js/lib/languages/protobuf')],
  python: ['py pyi bzl', () => import('highlight.js/lib/languages/python')],
  r: ['r', () => import('highlight.js/lib/languages/r')],
  ruby: ['rb rake gemspec gemfile rakefile', () => import('highlight.js/lib/languages/ruby')],
  rust: ['rs', () => import('highlight.js/lib/languages/rust')],
  scala: ['scala sbt', () => import('highlight.js/lib/languages/scala')],
  scheme: ['scm rkt', () => import('highlight.js/lib/languages/scheme')],
  scss: ['scss', () => import('highlight.js/lib/languages/scss')],
  sql: ['sql', () => import('highlight.js/lib/languages/sql')],
  swift: ['swift', () => import('highlight.js/lib/languages/swift')],
  tcl: ['tcl', () => import('highlight.js/lib/languages/tcl')],
  typescript: ['ts mts cts tsx', () => import('highlight.js/lib/languages/typescript')],
  verilog: ['v sv', () => import('highlight.js/lib/languages/verilog')],
  vim: ['vim vimrc', () => import('highlight.js/lib/languages/vim')],
  xml: ['xml html htm svg xsl vue svelte plist', () => import('highlight.js/lib/languages/xml')],
  yaml: ['yml yaml', () => import('highlight.js/lib/languages/yaml')],
};

const BY_NAME = new Map(
  Object.entries(LANGUAGES).flatMap(([language, [names]]) =>
    names.split(' ').map((name) => [name, language]),
  ),
);

const BY_PROGRAM: Record<string, string> = { node: 'js', python: 'py', ruby: 'rb' };

/** `firstLine` may name the program that runs a script. */
export function languageOf(path: string, firstLine = ''): string | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const program = /^#!\s*\S*\/(?:env\s+(?:-\S+\s+)*)?([a-z]+)/.exec(firstLine)?.[1] ?? '';
  const known = Object.hasOwn(BY_PROGRAM, program) ? BY_PROGRAM[program] : program;
  return (
    BY_NAME.get(name) ??
    (name.includes('.') ? BY_NAME.get(name.slice(name.lastIndexOf('.') + 1)) : undefined) ??
    BY_NAME.get(known)
  );
}
