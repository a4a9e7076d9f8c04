const NAMED = {
  enter: '\r',
  tab: '\t',
  btab: '\x1b[Z',
  esc: '\x1b',
  space: ' ',
  bspace: '\x7f',
  del: '\x1b[3~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pgup: '\x1b[5~',
  pgdn: '\x1b[6~',
  'shift-up': '\x1b[1;2A',
  'shift-down': '\x1b[1;2B',
  f1: '\x1bOP',
  f2: '\x1bOQ',
  'ctrl-space': '\0',
  'ctrl-/': '\x1f',
};

function bytesOf(name: string) {
  if (name in NAMED) return NAMED[name];
  if (/^ctrl-[a-z]$/.test(name)) return String.fromCharCode(name.charCodeAt(5) - 96);
  if (name.startsWith('alt-')) return `\x1b${bytesOf(name.slice(4)) ?? name.slice(4)}`;
}

/** Turns each `<key-name>` into what a terminal sends for it; other text stays. */
export const keyBytes = (keys: string) =>
  keys.replace(/<([\w/,.-]+)>/g, (text, name) => bytesOf(name) ?? text);
