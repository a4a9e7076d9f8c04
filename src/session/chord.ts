// The second key of a chord. The shell calls gitpick on the first, so the settings are read while the finger is
// still on its way.
import type { PickerDefinition } from '../../pickers/define';
import { PICKERS } from '../../pickers/index';
import { repositoriesBelow } from '../../pickers/repositories';
import { List } from '../finder/list/list';
import { isOutsideRepository } from '../git/discover';
import { pickerSetup } from '../options/resolve';
import { readSettings, type Settings } from '../options/settings';
import type { TtyEvent } from '../screen/keys';
import type { Tty } from '../screen/tty';
import { type Choice, choose, type Request, type WithTypeahead, withTerminals } from './choose';
import { chooseFromMenu, pickerForKey } from './menu';
import type { Terminals } from './terminals';

const MENU_AFTER_MS = 500;

function nextKey(tty: Tty): Promise<TtyEvent | undefined> {
  return new Promise((resolve) => {
    const finish = (event?: TtyEvent): void => {
      clearTimeout(timer);
      tty.listen(undefined);
      resolve(event);
    };
    const timer = setTimeout(finish, MENU_AFTER_MS);
    tty.listen((event) => event.kind === 'mouse' || finish(event));
  });
}

/** The picker that the user asks for, or why there is none. */
async function whichPicker(
  key: TtyEvent | undefined,
  request: Request,
  settings: Settings,
  terminals: Terminals,
): Promise<PickerDefinition | Choice> {
  if (!key || key.raw === '?') return chooseFromMenu(settings, request, terminals);
  if (key.raw === '\x1b' || key.raw === '\x03') return { kind: 'cancelled' };
  const isOwn = request.ownKeys?.some((keys) => keys[0] === key.raw[0]);
  const picker = key.kind === 'key' && !isOwn ? pickerForKey(key.key, settings, request) : undefined;
  if (!picker) terminals.tty?.unread(key.raw);
  return picker ?? { kind: 'other-key' };
}

/** Nothing is drawn until a repository has been found. If there is none, git's own complaint is thrown. */
async function chooseRepository(
  { repo, args }: Request,
  settings: Settings,
  terminals: Terminals,
): Promise<Choice> {
  const { options } = pickerSetup(settings, { args: [...(args ?? []), '--no-multi'], fromKey: true });
  const list = List.of(repositoriesBelow, options);
  await list.listing.reach(1);
  if (list.listing.size === 0) await repo.locate();
  const choice = await choose(list, options, terminals);
  return choice.kind === 'picked' ? { kind: 'directory', path: `./${choice.picks[0].value}` } : choice;
}

async function followChord(
  request: Request,
  terminals: Terminals,
  key: Promise<TtyEvent | undefined> | undefined,
): Promise<Choice> {
  // The second key is read even if this fails, or it would land on the command line.
  const settings = await readSettings(request.repo).catch(async (error) => {
    await key;
    throw error;
  });
  if (settings.tmux && terminals.canUseTmux) terminals.prepareTmux();
  const picker = await whichPicker(await key, request, settings, terminals);
  if (!('open' in picker)) return picker;
  if (request.fromShell && PICKERS.includes(picker) && (await isOutsideRepository(request.repo)))
    return chooseRepository(request, settings, terminals);
  const { options, own } = pickerSetup(settings, { picker, args: request.args, fromKey: true });
  const source = picker.open(request.repo, own);
  return choose(
    List.of(request.adapt?.(source) ?? source, options, request.query || options.query),
    options,
    terminals,
  );
}

export const chooseByMenu = (request: Request): Promise<WithTypeahead<Choice>> =>
  withTerminals(request, (terminals) => followChord(request, terminals, undefined));

export function chooseByChord(request: Request): Promise<WithTypeahead<Choice>> {
  return withTerminals(request, (terminals) => {
    const { tty } = terminals;
    tty?.askBackground();
    terminals.cursor = tty?.askCursor();
    return followChord(request, terminals, tty && nextKey(tty));
  });
}
