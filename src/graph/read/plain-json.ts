/** Most files are small and faultless JSON, which the engine's own parser reads several times as fast. */

import { LIMITS } from '../limits.js';
import { recordOf } from '../records.js';

/** A longer text may hold too many values, or a string too long for a regular expression. */
const LONGEST = 2 ** 17;
const STRING_OR_KEY = /"(?:[^"\\]|\\.)*"(\s*:)?/g;

/** What `parseJson` would give as its value, or undefined if it might have something to say. */
export function parsePlainJson(text: string): unknown {
  if (text.length > LONGEST) return undefined;
  let keys = 0;

  function copy(value: unknown, depth: number): unknown {
    if (value === Infinity || value === -Infinity) throw new RangeError();
    if (typeof value !== 'object' || value === null) return value === 0 ? 0 : value;
    if (depth >= LIMITS.jsonDepth) throw new RangeError();
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    const record = recordOf();
    for (const key of Object.keys(value)) {
      if (key.length > LIMITS.nameLength) throw new RangeError();
      record[key] = copy((value as Record<string, unknown>)[key], depth + 1);
      keys++;
    }
    return record;
  }

  try {
    const value = copy(JSON.parse(text), 0);
    // Of a key that is written twice, only one is left.
    return text.replace(STRING_OR_KEY, '$1').split(':').length - 1 === keys ? value : undefined;
  } catch {
    return undefined;
  }
}
