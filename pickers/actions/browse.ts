import type { LinkTarget } from '../links/link';
import type { Action } from './action';

const MAX_TABS = 10;

/** `target` gives what a row links to, or why it has no page. */
export const browse = <Row>(target: (row: Row) => LinkTarget | string): Action<Row> => ({
  name: 'browse',
  label: 'Open in the browser',
  group: 'look',
  key: 'ctrl-o',
  hint: 'browser',
  unavailable: (rows) =>
    rows.length > MAX_TABS
      ? `opens at most ${MAX_TABS} pages`
      : rows.map(target).find((result) => typeof result === 'string'),
  async run(rows, ui, repo) {
    const [{ linkTo }, { openInBrowser }] = await Promise.all([
      import('../links/link'),
      import('../links/browser'),
    ]);
    const links = await Promise.all(rows.map((row) => linkTo(repo, target(row) as LinkTarget)));
    for (const link of new Set(links))
      if (!(await openInBrowser(link, ui))) return `No browser for ${links.join(' ')}`;
    return `Opened ${links.join(' ')}`;
  },
});
