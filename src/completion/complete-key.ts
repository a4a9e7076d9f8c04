import type { SplitLine } from '../shell/command-line';
import { type CompletionRequest, completionFor } from './find';

/** The completion key runs this. It gives undefined if nothing is on offer, and the key then does what it did before. */
export async function completeLine(
  request: CompletionRequest & { typeahead: string },
): Promise<(SplitLine & { typeahead: string; hasActed?: boolean }) | undefined> {
  const completion = await completionFor(request);
  const chosen = await completion?.choose({ fromShell: true, typeahead: request.typeahead });
  if (!chosen || (chosen.isUnused && chosen.typeahead === request.typeahead)) return undefined;
  const { left, right } = chosen.line ?? request;
  return { left, right, typeahead: chosen.typeahead, hasActed: chosen.hasActed };
}
