// The terminals that one run uses: the caller's own, and a tmux popup or pane if it draws there.
import { ownTerminal, type Terminal } from '../screen/terminal';
import type { Guest } from '../screen/tmux/guest';
import type { Placement } from '../screen/tmux/placement';
import { NoTerminal, type Point, Tty } from '../screen/tty';
import { StandbyDirectory } from '../standby/directory';
import { readVerdict } from '../standby/verdict';
import { caller } from '../system/caller';

export class Terminals {
  /** Where the cursor stood, if that was asked ahead of need. */
  cursor: Promise<Point | undefined> | undefined;
  /** The shell's line up to the word that is being picked. */
  command = '';
  private own: Tty | NoTerminal | undefined;
  private guest: Promise<Guest> | undefined;
  private opened: Terminal | undefined;

  constructor(
    readonly fromShell = false,
    private readonly typeahead = '',
    private readonly device = caller.terminal,
  ) {}

  /** Takes the caller's terminal, if there is one. From then on typed keys are kept and not echoed. */
  get tty(): Tty | undefined {
    try {
      this.own ??= new Tty(this.device ?? '', this.typeahead);
    } catch (error) {
      if (!(error instanceof NoTerminal)) throw error;
      this.own = error;
    }
    return this.own instanceof Tty ? this.own : undefined;
  }

  /** In a popup there is a terminal but no pane. From a tmux key there is neither. */
  get canUseTmux(): boolean {
    return Boolean(process.env.TMUX) && (Boolean(process.env.TMUX_PANE) || !this.tty);
  }

  /** Does the part of opening a popup that shows nothing. */
  prepareTmux(): Promise<Guest> {
    this.guest ??= import('../screen/tmux/guest').then(({ prepareGuest }) => prepareGuest());
    this.guest.catch(() => {}); // The finder is then drawn inline.
    return this.guest;
  }

  async open(placement: Placement | undefined, hasOwnBorder = false): Promise<Terminal> {
    const { tty } = this;
    if (!this.opened && placement && this.canUseTmux && !readVerdict(StandbyDirectory.usual())?.popup) {
      const guest = this.prepareTmux();
      const inTmux = await (await import('../screen/tmux/open')).openInTmux(placement, guest, hasOwnBorder);
      // Keys typed before the popup was up went to the pane.
      if (inTmux) inTmux.tty.unread(tty?.takeUnread() ?? '');
      if (inTmux) tty?.listen((event) => inTmux.tty.deliver(event));
      this.opened = inTmux;
    }
    if (!this.opened && tty) this.opened = ownTerminal(tty, this.fromShell);
    if (!this.opened) throw this.own;
    return this.opened;
  }

  /** Restores the terminals, and gives the keys that nothing used. */
  async close(): Promise<string> {
    const own = this.own instanceof Tty ? this.own : undefined;
    await own?.settle();
    const unread = [...new Set([this.opened?.tty, own])].map((tty) => tty?.takeUnread() ?? '').join('');
    this.opened?.close();
    own?.close();
    return this.own ? unread : this.typeahead;
  }
}
