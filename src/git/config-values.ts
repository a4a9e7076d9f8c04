// The values of settings, read as git reads them.
import type { Config } from './repo';

/** The value in force. `key` is as git prints it: section and name in lower case. */
export const valueIn = (config: Config, key: string): string | undefined => config.get(key)?.at(-1);

/** Gives undefined for a setting that is absent, or that has a word of its own such as `on-demand`. */
export function truthIn(config: Config, key: string): boolean | undefined {
  const value = valueIn(config, key);
  if (value === undefined) return undefined;
  if (/^(false|no|off|0+|)$/i.test(value)) return false;
  return /^(true|yes|on|-?\d+[kmg]?)$/i.test(value) || undefined;
}
