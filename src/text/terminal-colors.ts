// What the environment says of the terminal's colours.

export const hasManyColors = ({ TERM = '', COLORTERM } = process.env): boolean =>
  /256|direct|kitty|alacritty|ghostty|foot/.test(TERM) || Boolean(COLORTERM);

/** Some terminals name their background's palette number at the end of COLORFGBG. */
export function backgroundFromEnvironment(): 'dark' | 'light' | undefined {
  const stated = /;(\d+)$/.exec(process.env.COLORFGBG ?? '')?.[1];
  return stated === undefined ? undefined : /^(7|15)$/.test(stated) ? 'light' : 'dark';
}
