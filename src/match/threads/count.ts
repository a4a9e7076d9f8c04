/** How many threads may match, the main one among them. 0 leaves that to the number of cores. */
export let threads = 0;

export function useThreads(count: number): void {
  threads = count;
}
