// A cell on its way back, or forth again.
import { Failure } from '../../system/failure';
import type { Part } from './record';

export interface Move {
  part: Part;
  name: string;
  /** What the record says is there, what is there, and what is wanted there. */
  from: string | undefined;
  now: string | undefined;
  to: string | undefined;
}

export const newerWork = (name: string, what = 'has changed since'): Failure =>
  new Failure(`${name} ${what}, and newer work is never overwritten`);
