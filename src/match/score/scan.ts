// Matches the rows of one block.
import { rowText } from '../block';
import type { Pattern } from '../query/pattern';
import type { Kernel } from './kernel';
import { rowKey } from './row-key';
import type { Matches, Task } from './task';

function scanPlainly({ block, count, earlier }: Task, pattern: Pattern): Matches {
  const candidates = [...(earlier?.rows ?? [])];
  for (let index = earlier?.scanned ?? 0; index < count; index++) candidates.push(index);
  const rows: number[] = [];
  const keys: number[] = [];
  for (const index of candidates) {
    const key = rowKey(pattern, rowText(block, index));
    if (!key) continue;
    rows.push(index);
    keys.push(...key);
  }
  return { scanned: count, rows: new Uint16Array(rows), keys: new Uint16Array(keys) };
}

export function scan(task: Task, pattern: Pattern, kernel: Kernel | undefined): Matches {
  if (task.earlier?.scanned === task.count && task.earlier.rows.length === 0) {
    return { scanned: task.count, rows: task.earlier.rows, keys: task.earlier.rows };
  }
  return kernel?.scan(task, pattern) ?? scanPlainly(task, pattern);
}
