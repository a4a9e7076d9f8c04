// What git's attributes say of how a path is compared and merged.
import { PassThrough } from 'node:stream';
import { NUL, textRecords } from '../system/records';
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

export interface AttributeReader {
  /** Gives the values for a path from the top, as `git check-attr` prints them. Ask for one path at a time. */
  of(path: string): Promise<string[]>;
  close(): void;
}

/** One git answers for any number of paths. It starts at once, so that it is ready when the first is known. */
export async function attributeReader(
  repo: Repo,
  names: readonly string[],
  signal: AbortSignal,
): Promise<AttributeReader> {
  const input = new PassThrough();
  const args = ['check-attr', '-z', '--stdin', ...names];
  const output = (await fromTop(repo)).stream(args, { input, signal, env: { GIT_FLUSH: '1' } });
  const answers = textRecords(output, NUL);
  const readMore = (): Promise<string[] | undefined> =>
    answers.next().then(
      ({ value }) => value,
      // A file whose attributes git cannot tell is shown as one that has none.
      () => undefined,
    );
  let coming = readMore();
  return {
    async of(path) {
      input.write(encode(`${path}\0`));
      const fields: string[] = [];
      while (fields.length < 3 * names.length) {
        const more = await coming;
        if (!more) break;
        fields.push(...more);
        coming = readMore();
      }
      return names.map((_, i) => fields[3 * i + 2] ?? 'unspecified');
    },
    close: () => input.end(),
  };
}
