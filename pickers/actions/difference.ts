// What an action has changed, in the terms that messages are made of.
import { marksOperation } from '../../src/git/undo/operation-steps';
import { isDirectory } from '../../src/git/undo/parts/disk';
import { isConflict } from '../../src/git/undo/parts/index';
import { idIn, targetIn } from '../../src/git/undo/parts/refs';
import { onlyIn } from '../../src/git/undo/parts/stashes';
import type { Cell, Part } from '../../src/git/undo/record';
import type { Changes } from '../../src/git/undo/recording';
import { listed } from './steps';

export class Difference {
  private readonly cells = new Map<string, Cell>();

  constructor(private readonly result: Changes) {
    for (const cell of result.changes) this.cells.set(`${cell.part} ${cell.name}`, cell);
  }

  get isEmpty(): boolean {
    return this.cells.size === 0;
  }

  /** Undefined unless it has changed. */
  cell(part: Part, name: string): Cell | undefined {
    return this.cells.get(`${part} ${name}`);
  }

  of(part: Part): Cell[] {
    return this.result.changes.filter((cell) => cell.part === part);
  }

  /** Whether a path's index entry or its file has changed. */
  touches(path: string): boolean {
    return Boolean(
      this.cell('index', path) ?? this.cell('files', path) ?? this.cell('files', this.asOnDisk(path)),
    );
  }

  /** Whether a path is now as HEAD has it, as far as there being a file goes. */
  isCheckedOut(path: string): boolean {
    const { committed, files } = this.result.after;
    return committed.has(path) ? files.has(path) || files.has(this.asOnDisk(path)) : !files.has(path);
  }

  isOnDisk(path: string): boolean {
    return this.result.after.files.has(path);
  }

  get paths(): string[] {
    const cells = [
      ...this.of('index'),
      ...this.of('files').filter(({ before, after }) => !isDirectory(after ?? before)),
    ];
    return [...new Set(cells.map(({ name }) => name))];
  }

  /** The current branch in full, or undefined while HEAD is detached. */
  get branch(): string | undefined {
    return targetIn(this.result.after.refs.get('HEAD'));
  }

  /** The commits that HEAD moved from and to, if it did so on its branch or detached. */
  get step(): { from?: string; to?: string } | undefined {
    const cell = this.cell('refs', this.branch ?? 'HEAD');
    return cell && { from: idIn(cell.before), to: idIn(cell.after) };
  }

  get newStashes(): string[] {
    return this.of('stashes').flatMap(({ before, after }) => onlyIn(after, before));
  }

  get goneStashes(): string[] {
    return this.of('stashes').flatMap(({ before, after }) => onlyIn(before, after));
  }

  get conflicts(): string[] {
    return this.of('index').flatMap(({ name, after }) => (isConflict(after) ? name : []));
  }

  /** The action began a merge, a rebase or the like, and that has not ended. */
  get isUnderWay(): boolean {
    return this.result.changes.some((cell) => cell.before === undefined && marksOperation(cell));
  }

  private asOnDisk(path: string): string {
    return this.result.respelled.get(path) ?? path;
  }

  /** What went wrong, if anything did. `said` is what was achieved, and `reason` is git's complaint. */
  trouble(subject: string, said: string | undefined, reason: string): string | undefined {
    const conflicts = listed(this.conflicts);
    const autostash = this.step && this.newStashes.length > 0;
    if (said && autostash && !this.isUnderWay) {
      const outcome = conflicts ? `conflict with it in ${conflicts}` : 'could not be put back';
      return `${said}, but your uncommitted changes ${outcome}; stash@{0} has them`;
    }
    if (conflicts) return `${subject} stopped at a conflict in ${conflicts}`;
    if (this.isUnderWay) return `${subject} has stopped before its end${reason && `: ${reason}`}`;
    if (said) return reason ? `${said}, but then git failed: ${reason}` : undefined;
    const changed = listed(this.paths.length > 0 ? this.paths : this.result.changes.map(({ name }) => name));
    return `${subject} ${reason ? 'failed' : 'did not happen'}, and ${changed} changed on the way${reason && `: ${reason}`}`;
  }
}
