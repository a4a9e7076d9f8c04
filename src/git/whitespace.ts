// Which white space git calls an error, by `core.whitespace` and the `whitespace` attribute.

type Rule = 'blank-at-eol' | 'space-before-tab' | 'indent-with-non-tab' | 'tab-in-indent';

export interface WhitespaceRules {
  enabled: ReadonlySet<Rule>;
  tabWidth: number;
}

/** A name may be cut short, and then means the first of these that it starts. Some have no text to be marked. */
const NAMES: Record<string, Rule | undefined> = {
  'trailing-space': 'blank-at-eol',
  'space-before-tab': 'space-before-tab',
  'indent-with-non-tab': 'indent-with-non-tab',
  'blank-at-eol': 'blank-at-eol',
  'blank-at-eof': undefined,
  'tab-in-indent': 'tab-in-indent',
};

function parseRules(list: string): WhitespaceRules {
  const enabled = new Set<Rule>(['blank-at-eol', 'space-before-tab']);
  for (const [, minus, start] of list.matchAll(/(-?)([^,\s]+)/g)) {
    const rule = Object.entries(NAMES).find(([name]) => name.startsWith(start))?.[1];
    if (rule && minus) enabled.delete(rule);
    else if (rule) enabled.add(rule);
  }
  return { enabled, tabWidth: Number(/\btabwidth=(\d+)/.exec(list)?.[1]) || 8 };
}

/** `attribute` is as `git check-attr` prints it. */
export function whitespaceRules(attribute: string, setting = ''): WhitespaceRules {
  if (attribute === 'unspecified') return parseRules(setting);
  const { tabWidth } = parseRules(setting);
  if (attribute === 'unset') return { enabled: new Set(), tabWidth };
  return attribute === 'set' ? { ...parseRules('indent-with-non-tab'), tabWidth } : parseRules(attribute);
}

/** The start and the end of each error in a line. The end of a line in a Windows file is never one. */
export function whitespaceErrors(line: string, { enabled, tabWidth }: WhitespaceRules): [number, number][] {
  const text = line.replace(/\r$/, '');
  let end = text.length;
  while (enabled.has('blank-at-eol') && end > 0 && ' \t'.includes(text[end - 1])) end--;
  const indent = /^[ \t]*/.exec(text.slice(0, end))?.[0] ?? '';
  const afterTabs = indent.lastIndexOf('\t') + 1;
  const errors: [number, number][] = [];
  for (const { 0: run, index } of indent.slice(0, afterTabs).matchAll(/ +|\t+/g))
    if (enabled.has(run[0] === ' ' ? 'space-before-tab' : 'tab-in-indent'))
      errors.push([index, index + run.length]);
  if (enabled.has('indent-with-non-tab') && indent.length - afterTabs >= tabWidth)
    errors.push([afterTabs, indent.length]);
  return end < text.length ? [...errors, [end, text.length]] : errors;
}
