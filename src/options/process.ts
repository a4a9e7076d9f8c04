import { useThreads } from '../match/threads/count';
import { useShell } from '../system/user-shell';
import { widenAmbiguous } from '../text/width';
import type { Options } from './defaults';

/** Puts in force the options that hold for the whole process, which serves one run. */
export function applyToProcess(options: Options): Options {
  useShell(options.shell);
  useThreads(options.threads);
  if (options.ambiguousAsWide) widenAmbiguous();
  return options;
}
