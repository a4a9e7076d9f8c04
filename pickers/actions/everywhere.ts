import { OPERATION_ACTIONS } from './operation';
import { UNDO_ACTIONS } from './undo';

/** What every list of git's objects offers, whatever its rows are. */
export const EVERYWHERE = [...OPERATION_ACTIONS, ...UNDO_ACTIONS];
