import { isAlias, isMap, isScalar, isSeq, type ParsedNode, parseAllDocuments, type YAMLError } from 'yaml';
import { MAX_FILE_BYTES } from './read-text';
import { type Entry, Fault, lineFinder, MAX_DEPTH, type Tree } from './tree';

/** Aliases may make a file ten times as large as its limit. Rules that share a long list stay far below that. */
const MAX_EXPANDED_SIZE = 10 * MAX_FILE_BYTES;
const MAX_MERGED_FIELDS = 1_000_000;

class Converter {
  /** An anchor whose value is still being read has no tree yet. */
  private readonly anchors = new Map<string, { tree?: Tree; size: number }>();
  /** The file would be this large so far with every alias written out. */
  private size = 0;
  private mergedFields = 0;
  /** Each of these faults spoils one rule. */
  readonly faults: [offset: number, cause: string][] = [];

  /** The text that is being converted starts at this offset in the file. */
  start = 0;

  constructor(readonly lineAt: (offset: number) => number) {}

  convert(node: ParsedNode | null, depth: number): Tree {
    const line = this.lineAt(this.start + (node?.range?.[0] ?? 0));
    if (depth > MAX_DEPTH) throw new Fault(line, `nested more than ${MAX_DEPTH} levels deep`);
    if (isAlias(node)) return this.follow(node.source, node.range[0]);
    const anchor: { tree?: Tree; size: number } = { size: this.size++ };
    if (node?.anchor) this.anchors.set(node.anchor, anchor);
    anchor.tree = { line, value: this.valueOf(node, depth + 1) };
    anchor.size = this.size - anchor.size;
    return anchor.tree;
  }

  private follow(name: string, offset: number): Tree {
    const line = this.lineAt(this.start + offset);
    const anchor = this.anchors.get(name);
    if (!anchor) {
      this.faults.push([offset, `the alias *${name} has no anchor; text that starts with * needs quotes`]);
      return { line, value: null };
    }
    this.size += anchor.size;
    if (anchor.tree && this.size <= MAX_EXPANDED_SIZE) return anchor.tree;
    throw new Fault(line, `the alias *${name} expands without bound, so the file is not read`);
  }

  private valueOf(node: ParsedNode | null, depth: number): Tree['value'] {
    if (isSeq(node)) return node.items.map((item) => this.convert(item, depth));
    if (isScalar(node)) {
      this.size += node.source.length;
      return node.value === null ? null : node.source;
    }
    if (!isMap(node)) return null;
    const own = new Map<string, Tree>();
    const merged: Tree[] = [];
    for (const pair of node.items) {
      const key = this.convert(pair.key, depth);
      const tree = pair.value ? this.convert(pair.value, depth) : { ...key, value: null };
      if (key.value === '<<') merged.push(tree);
      else if (typeof key.value === 'string') own.set(key.value, tree);
    }
    // With `<<`, a map's own fields win, and then those of the earlier maps.
    const maps = merged.flatMap((tree) => (Array.isArray(tree.value) ? tree.value : [tree])).reverse();
    const inherited = maps.flatMap(({ value }) => (value instanceof Map ? [...value] : []));
    this.mergedFields += inherited.length;
    if (this.mergedFields <= MAX_MERGED_FIELDS) return new Map([...inherited, ...own]);
    throw new Fault(merged[0].line, 'the aliases after << expand without bound, so the file is not read');
  }
}

/** The parser's own message is no help where the fault is a character that cannot be seen. */
function faultOf({ code, message, pos: [at] }: YAMLError, text: string): [offset: number, cause: string] {
  const start = text.lastIndexOf('\n', at - 1) + 1;
  const [line] = text.slice(start, start + 200).split('\n');
  if (/^ *\t/.test(line)) return [at, 'a tab indents this line; YAML takes spaces only'];
  if (/(?:^[ -]*|:)\u00a0/.test(line)) return [at, 'a no-break space stands for a space on this line'];
  const advice = code === 'BAD_DQ_ESCAPE' ? "; put a pattern in 'single quotes'" : '';
  return [at, message[0].toLowerCase() + message.slice(1) + advice];
}

/** This reads the rules in a part of the file, which begins at the offset `start`. */
function* entriesIn(part: string, start: number, converter: Converter): Generator<Entry> {
  const lineAt = (offset: number): number => converter.lineAt(start + offset);
  for (const { contents, errors } of parseAllDocuments(part, { uniqueKeys: false, prettyErrors: false })) {
    const nodes = isSeq(contents) ? contents.items : [contents];
    converter.start = start;
    const entries: Entry[] = nodes.map((node) => converter.convert(node, 0));
    const end = part.trimEnd().length;
    const faults = [...errors.map((error) => faultOf(error, part)), ...converter.faults.splice(0)];
    // Of the faults in one rule the first is the real one, so it is set last.
    let index = nodes.length - 1;
    for (const [offset, cause] of faults.sort(([a], [b]) => b - a)) {
      const line = lineAt(Math.min(offset, end));
      while (index > 0 && lineAt(nodes[index]?.range?.[0] ?? 0) > line) index--;
      entries[Math.max(index, 0)] = new Fault(line, cause);
    }
    yield* entries;
  }
}

export function readYaml(text: string): Entry[] {
  const lineAt = lineFinder(text);
  const entries = [...entriesIn(text, 0, new Converter(lineAt))];
  const dash = /^( *)-\s/m.exec(text);
  if (!dash || !entries.some((entry) => entry instanceof Fault)) return entries;
  // A fault such as an open quote swallows the rules after it, so now each is parsed alone.
  const starts = [
    0,
    ...[...text.matchAll(new RegExp(`^${dash[1]}-\\s`, 'gm'))].slice(1).map(({ index }) => index),
  ];
  const converter = new Converter(lineAt);
  return starts.flatMap((start, i) => [...entriesIn(text.slice(start, starts[i + 1]), start, converter)]);
}
