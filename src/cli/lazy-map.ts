import { cached } from '../graph/records.js';

/** A map whose values are made when they are first read. */
export class LazyMap<Key, Value extends object> implements ReadonlyMap<Key, Value> {
  private readonly makers = new Map<Key, () => Value>();
  private readonly made = new Map<Key, Value>();

  offer(key: Key, make: () => Value): void {
    this.makers.set(key, make);
  }

  get size(): number {
    return this.makers.size;
  }

  has(key: Key): boolean {
    return this.makers.has(key);
  }

  get(key: Key): Value | undefined {
    const make = this.makers.get(key);
    return make && cached(this.made, key, make);
  }

  keys() {
    return this.makers.keys();
  }

  values() {
    return this.whole().values();
  }

  entries() {
    return this.whole().entries();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  forEach(visit: (value: Value, key: Key, map: ReadonlyMap<Key, Value>) => void): void {
    this.whole().forEach(visit);
  }

  private whole(): Map<Key, Value> {
    return new Map([...this.keys()].map((key) => [key, this.get(key)!]));
  }
}
