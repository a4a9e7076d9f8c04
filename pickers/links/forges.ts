// The pages of each kind of forge, as paths below a repository's home page.
import { encode } from '../../src/text/bytes';

export interface Revision {
  type: 'branch' | 'tag' | 'commit';
  name: string;
}

export interface Page {
  revision: Revision;
  /** A file at that revision, from the top. */
  path?: string;
  line?: number;
  /** A tag has the name of this branch, and some forges would show the tag. */
  isAlsoTag?: boolean;
}

interface Forge {
  commit: string;
  branch: string;
  tag: string;
  /** Names come encoded. */
  file(revision: Revision, path: string): string;
  line(line: number): string;
  /** The query that shows the lines of a document, which the forge would otherwise render. */
  source?: string;
  /** The page that shows them, anchor included, on a forge that has no such query. */
  sourceLine?(revision: string, path: string, line: number): string;
  /** What says that a name is a branch's: a prefix, or a query. */
  branchPrefix?: string;
  branchQuery?: string;
}

const hashL = (line: number): string => `#L${line}`;
const AZURE_VERSIONS = { branch: 'GB', tag: 'GT', commit: 'GC' };

const gitea: Forge = {
  commit: '/commit/',
  branch: '/src/branch/',
  tag: '/src/tag/',
  file: ({ type, name }, path) => `/src/${type}/${name}/${path}`,
  source: 'display=source',
  line: hashL,
};

export const FORGES = {
  github: {
    commit: '/commit/',
    branch: '/tree/',
    tag: '/releases/tag/',
    file: ({ name }, path) => `/blob/${name}/${path}`,
    source: 'plain=1',
    branchPrefix: 'refs/heads/',
    line: hashL,
  },
  gitlab: {
    commit: '/-/commit/',
    branch: '/-/tree/',
    tag: '/-/tags/',
    file: ({ name }, path) => `/-/blob/${name}/${path}`,
    source: 'plain=1',
    branchQuery: 'ref_type=heads',
    line: hashL,
  },
  bitbucket: {
    commit: '/commits/',
    branch: '/branch/',
    tag: '/src/',
    file: ({ name }, path) => `/src/${name}/${path}`,
    line: (line) => `#lines-${line}`,
    sourceLine: (name, path, line) => `/annotate/${name}/${path}#${path.split('/').at(-1)}-${line}`,
  },
  gitea,
  forgejo: gitea,
  sourcehut: {
    commit: '/commit/',
    branch: '/tree/',
    tag: '/refs/',
    file: ({ name }, path) => `/tree/${name}/item/${path}`,
    source: 'view-source',
    line: hashL,
  },
  azure: {
    commit: '/commit/',
    branch: '?version=GB',
    tag: '?version=GT',
    file: ({ type, name }, path) => `?path=/${path}&version=${AZURE_VERSIONS[type]}${name}`,
    source: '_a=contents',
    line: (line) => `&line=${line}&lineEnd=${line + 1}&lineStartColumn=1&lineEndColumn=1`,
  },
} satisfies Record<string, Forge>;

export type ForgeKind = keyof typeof FORGES;

/** Byte by byte, so that a name that is not UTF-8 is encoded too. Slashes stay. */
export const encodeName = (name: string): string =>
  encode(name)
    .toString('latin1')
    .replace(/[^\w./~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** Some forge shows a file with one of these endings as a page, a table or a picture, which has no lines. */
const RENDERED = new RegExp(
  `\\.(${[
    'md|markdown|mdown|mkdn?|mdwn|mdx|rmd|qmd|livemd|litcoffee',
    'rst|rest|adoc|asciidoc|asc|org|textile|rdoc|creole|mediawiki|wiki|pod|html?',
    'csv|tsv|ipynb|svg|geojson|topojson|stl|mmd|mermaid',
  ].join('|')})$`,
  'i',
);

export function pagePath(kind: ForgeKind, { revision, path, line, isAlsoTag }: Page): string {
  const forge: Forge = FORGES[kind];
  const name = ((isAlsoTag && forge.branchPrefix) || '') + encodeName(revision.name);
  const isRendered = line && path !== undefined && RENDERED.test(path);
  if (isRendered && forge.sourceLine) return forge.sourceLine(name, encodeName(path), line);
  const page =
    path === undefined ? forge[revision.type] + name : forge.file({ ...revision, name }, encodeName(path));
  const query = [isAlsoTag && forge.branchQuery, isRendered && forge.source].filter(Boolean).join('&');
  return page + (query && (page.includes('?') ? '&' : '?') + query) + (line ? forge.line(line) : '');
}
