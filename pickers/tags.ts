import type { Batch } from '../src/finder/source';
import { listTagNames, listTags, type Ref, unreadTag } from '../src/git/refs';
import type { Repo } from '../src/git/repo';
import { afterFrame } from '../src/system/first-frame';
import { definePicker, sourceOf } from './define';
import { tagRows } from './rows/ref';

/** More than a screen holds. */
const EARLY_TAGS = 100;

/** Git reads every tag's object before it prints one, so in a long list the first names are shown ahead of that. */
async function* namesFirst(repo: Repo, signal: AbortSignal): AsyncGenerator<Batch<Ref>> {
  const names = await listTagNames(repo, signal);
  const isLong = names.unambiguous && names.tags.length > EARLY_TAGS;
  let early = isLong ? names.tags.slice(0, EARLY_TAGS).map(unreadTag) : undefined;
  if (early) {
    yield { rows: early, provisional: true };
    await afterFrame();
  }
  let rows: Ref[] = [];
  for await (const tags of listTags(repo, signal, names)) {
    rows = [...rows, ...tags];
    if (early && rows.length < EARLY_TAGS) continue;
    yield { rows, replaces: early };
    [rows, early] = [[], undefined];
  }
  if (early) yield { rows, replaces: early };
}

export const tags = definePicker({
  name: 'tags',
  chord: 't',
  summary: 'Tags, highest version first',
  examples: [['git show "$(gitpick tags --no-multi)"', 'Show a release']],
  actions: tagRows.actions,
  open: (repo) =>
    sourceOf(repo, tagRows, {
      title: 'tags',
      whenEmpty: 'no tags',
      list: (signal) => namesFirst(repo, signal),
    }),
});
