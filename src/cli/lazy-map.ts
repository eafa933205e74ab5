/** A map whose values are made when they are first read. */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  private readonly makers = new Map<Key, () => Value>();

  offer(key: Key, make: () => Value): void {
    this.makers.set(key, make);
    this.set(key, undefined as Value);
  }

  override get(key: Key): Value | undefined {
    const make = this.makers.get(key);
    if (make) this.set(key, make());
    this.makers.delete(key);
    return super.get(key);
  }

  override values() {
    this.makeAll();
    return super.values();
  }

  override entries() {
    this.makeAll();
    return super.entries();
  }

  override [Symbol.iterator]() {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: Key, map: Map<Key, Value>) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  private makeAll(): void {
    for (const key of this.keys()) this.get(key);
  }
}
