// Work that can wait starts only once the user has rows to look at.

let announce: () => void;

/** Never settles in a run that has no screen. */
export const firstFrame = new Promise<void>((resolve) => {
  announce = resolve;
});

export const frameWasDrawn = (): void => announce();
