// Keeps the previews of the rows that were shown lately, and makes those of nearby rows ahead of need.
import { openingLine, type Pane, type Request } from './request';
import { PreviewText } from './text';

const ENTRIES = 40;

export class PreviewCache {
  private readonly texts = new Map<string, PreviewText>();
  private prefetching: PreviewText | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Gives a text that has this many lines or can still read them. A command's output is never kept. */
  open(request: Request, { height, window }: Pane, lines: number): PreviewText {
    let text = this.texts.get(request.key);
    this.texts.delete(request.key);
    if (!text || text.failed || (text.stopped && !text.has(lines))) {
      const screenful = openingLine(request) === 0 ? height : 0;
      text = new PreviewText(request.produce, window.follow, this.onChange, screenful);
    }
    if (request.kind === 'row') this.texts.set(request.key, text);
    if (this.texts.size > ENTRIES) this.texts.delete(this.texts.keys().next().value as string);
    if (this.prefetching !== text) this.stop();
    this.prefetching = undefined;
    return text;
  }

  /** Reads the first of these that is not kept yet. One is read at a time, so that the next key's preview is not slowed. */
  prefetch(requests: readonly Request[], pane: Pane): void {
    if (this.prefetching && !this.prefetching.has() && !this.prefetching.stopped) return;
    this.stop();
    const request = requests.find(({ key }) => !this.texts.has(key));
    if (!request) return;
    const lines = openingLine(request) + 2 * pane.height;
    this.prefetching = this.open(request, pane, lines);
    this.prefetching.want(lines);
  }

  stop(): void {
    this.prefetching?.stop();
  }

  clear(): void {
    this.stop();
    this.texts.clear();
  }
}
