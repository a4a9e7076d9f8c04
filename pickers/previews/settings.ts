// The `gitpick.preview` section of git config.
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';

const PARTS = ['diff', 'syntax', 'words', 'lineNumbers', 'sideBySide', 'forecast', 'merged'] as const;

/** Each part is on unless the user has switched it off. */
export type PreviewSettings = Record<(typeof PARTS)[number], boolean> & {
  theme: 'dark' | 'light' | undefined;
};

export async function previewSettings(repo: Repo): Promise<PreviewSettings> {
  const config = await repo.config();
  const read = (name: string, allowed: RegExp, wanted: string): string | undefined => {
    const value = config.get(`gitpick.preview.${name.toLowerCase()}`)?.at(-1)?.toLowerCase();
    if (value === undefined || allowed.test(value)) return value;
    throw new Failure(`gitpick.preview.${name} must be ${wanted}, not "${value}"`);
  };
  const isOn = (part: string): boolean =>
    /^(true|yes|on|1)$/.test(read(part, /^(true|yes|on|1|false|no|off|0|)$/, 'true or false') ?? 'true');
  const theme = read('theme', /^(dark|light|auto)$/, 'dark, light or auto');
  return {
    ...(Object.fromEntries(PARTS.map((part) => [part, isOn(part)])) as Record<
      (typeof PARTS)[number],
      boolean
    >),
    theme: theme === 'dark' || theme === 'light' ? theme : undefined,
  };
}
