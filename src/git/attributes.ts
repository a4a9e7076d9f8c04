// What git's attributes say of how a path is compared and merged.
import { encode } from '../text/bytes';
import { truthIn, valueIn } from './config-values';
import type { Repo } from './repo';

export interface Attributes {
  /** Git's diff takes the file for binary or for text, whatever it holds. */
  isBinary?: boolean;
  /** The setting whose program makes the text that diffs and blame speak of. */
  textconv?: string;
  /** The file has this encoding in the work tree, and is UTF-8 in git. */
  encoding?: string;
  /** A program rewrites the file on its way into git. */
  isFiltered: boolean;
  /** `binary` is git's own driver, which merges nothing. Any other driver that is named here is a program. */
  mergeDriver?: string;
  markerSize: number;
}

export const USUAL_MARKER_SIZE = 7;
/** Where no attribute decides, git looks this far for a NUL before it calls a file text. */
export const SNIFFED_BYTES = 8000;
const NAMES = ['diff', 'working-tree-encoding', 'merge', 'conflict-marker-size', 'filter'];

const named = (value: string): string | undefined =>
  /^(set|unset|unspecified|)$/.test(value) ? undefined : value;

/** Git started where a path from the top names a file. In a bare repository that is anywhere. */
export const fromTop = async (repo: Repo): Promise<Repo> =>
  (await repo.locate()).root === undefined ? repo : repo.atTop();

/** `path` is from the top. */
export async function attributesOf(repo: Repo, path: string, signal?: AbortSignal): Promise<Attributes> {
  const top = await fromTop(repo);
  const [answer, config] = await Promise.all([
    top.text(['check-attr', '-z', '--stdin', ...NAMES], { input: encode(`${path}\0`), signal }),
    repo.config(),
  ]);
  const [diff, encoding, merge, size, filter] = answer.split('\0').filter((_, i) => i % 3 === 2);
  const differ = named(diff) ?? (diff === 'unspecified' ? 'default' : '');
  const textconv = config.has(`diff.${differ}.textconv`) ? `diff.${differ}.textconv` : undefined;
  const saysBinary = truthIn(config, `diff.${differ}.binary`);
  const merger = { unset: 'binary', unspecified: valueIn(config, 'merge.default') }[merge] ?? named(merge);
  return {
    isBinary: diff === 'set' ? false : (!textconv && (diff === 'unset' || saysBinary)) || undefined,
    textconv,
    encoding: /^utf-?8$/i.test(encoding) ? undefined : named(encoding),
    isFiltered: ['clean', 'process'].some((key) => config.has(`filter.${filter}.${key}`)),
    mergeDriver: merger === 'binary' || config.has(`merge.${merger}.driver`) ? merger : undefined,
    markerSize: Number.parseInt(size, 10) > 0 ? Number.parseInt(size, 10) : USUAL_MARKER_SIZE,
  };
}
