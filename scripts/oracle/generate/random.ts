/** The same choices for the same seed (Park and Miller's generator). */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = ((seed + 1) * 2_654_435_761) % 2_147_483_647;
  }

  private next(): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state / 2_147_483_647;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** Up to `most` results of `make`, and now and then none. */
  several<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.chance(0.1) ? 0 : 1 + this.below(most) }, make);
  }
}
