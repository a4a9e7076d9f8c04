import { createHash } from 'node:crypto';

/** Random choices that a seed repeats. */
export class Dice {
  private thrown = 0;

  constructor(private readonly seed: number) {}

  between(least: number, most: number) {
    const number = createHash('md5')
      .update(`${this.seed} ${this.thrown++}`)
      .digest()
      .readUInt32BE();
    return least + (number % (most - least + 1));
  }

  chance(share: number) {
    return this.between(0, 999) < share * 1000;
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.between(0, choices.length - 1)];
  }

  times<T>(least: number, most: number, make: () => T) {
    return Array.from({ length: this.between(least, most) }, make);
  }
}
