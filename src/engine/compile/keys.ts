/** The few values through which alone another depends on the row. It is kept until one of them changes. */

/** Their instructions, in order. Undefined if it depends on the row freely. */
export type Keys = readonly number[] | undefined;

export const NO_KEYS: Keys = [];

/** With more keys than this a value changes too often to be worth keeping. */
const MAX_KEYS = 3;

export function joinKeys(a: Keys, b: Keys): Keys {
  if (!a || !b) return undefined;
  if (a === b || b.length === 0) return a;
  return a.length === 0 ? b : merge(a, b);
}

function merge(a: readonly number[], b: readonly number[]): Keys {
  const more = b.filter((key) => !a.includes(key));
  if (more.length === 0) return a;
  return a.length + more.length > MAX_KEYS ? undefined : a.concat(more).sort((x, y) => x - y);
}
