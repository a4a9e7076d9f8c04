import { checkedSize, type Placement } from '../screen/tmux/placement';

const SIDES = { u: 'up', d: 'down', l: 'left', r: 'right' } as const;
const SIZE = /^\d+%?(,\d+%?)?$/;
const POSITION = /^(\d+|[A-Z])$/;

/** Takes fzf-tmux's layout flags out of the arguments. The rest are the finder's. */
export function splitTmuxFlags(args: readonly string[]): { placement: Placement; rest: string[] } {
  const words = [...args];
  const rest: string[] = [];
  let placement: Placement = { kind: 'pane', side: 'down', size: '50%' };
  const popup = { kind: 'popup' as const, width: '50%', height: '50%', x: 'C', y: 'C' };
  while (words.length > 0) {
    const word = words.shift() as string;
    if (word === '--') return { placement, rest: [...rest, ...words] };
    const [, flag, attached] = /^-([udlrpwhxy])(.*)$/.exec(word) ?? [];
    const shape = flag === 'x' || flag === 'y' ? POSITION : SIZE;
    const value = attached || (flag && shape.test(words[0] ?? '') ? words.shift() : undefined);
    // Without a fitting value, -d: is fzf's delimiter, -x its extended mode and -h its help.
    if (!flag || (value ? !shape.test(value) : 'whxy'.includes(flag))) {
      rest.push(word);
    } else if (flag in SIDES) {
      placement = {
        kind: 'pane',
        side: SIDES[flag as keyof typeof SIDES],
        size: checkedSize(value ?? '50%'),
      };
    } else {
      const [first, second = first] = value?.split(',') ?? [];
      if (first && 'pw'.includes(flag)) popup.width = checkedSize(first);
      if (first && 'ph'.includes(flag)) popup.height = checkedSize(second);
      if (flag === 'x' || flag === 'y') popup[flag] = first;
      placement = popup;
    }
  }
  return { placement, rest };
}
