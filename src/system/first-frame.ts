// Work that can wait starts only once the user has a screen to look at.
import { nextTurn } from './streams';

let announce: () => void;
let isComing = false;

/** This never settles in a run that has no screen. */
export const firstFrame = new Promise<void>((resolve) => {
  announce = resolve;
});

export const frameWasDrawn = (): void => announce();

/** Says that a screen is opening, and that it will be drawn whether or not any more rows come. */
export function expectFrame(): void {
  isComing = true;
}

/** Starting git holds the thread, so a git that can wait lets a screen that is opening be drawn first. */
export async function afterFrame(): Promise<void> {
  await nextTurn();
  if (isComing) await firstFrame;
}
