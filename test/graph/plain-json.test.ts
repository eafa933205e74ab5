import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/graph/limits.js';
import { parseJson } from '../../src/graph/read/parse-json.js';
import { parsePlainJson } from '../../src/graph/read/plain-json.js';

const strings = fc.constantFrom(
  ...['a', '\\u0061', '', ':', '\\":', '\\\\', '\u2028', '__proto__', '7'].map((text) => `"${text}"`),
);
const { text: texts } = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(strings, fc.constantFrom('-0', '1.5', '1e999', 'null', 'true')),
    fc.array(tie('text'), { maxLength: 3 }).map((items) => `[${items.join()}]`),
    fc
      .array(fc.tuple(strings, fc.constantFrom(':', ' \n: '), tie('text')), { maxLength: 3 })
      .map((entries) => `{${entries.map((entry) => entry.join('')).join()}}`),
  ),
}));

function faultless(text) {
  try {
    const { value, problems } = parseJson(text);
    return problems.length > 0 ? undefined : value;
  } catch {
    return undefined;
  }
}

function expectSame(text) {
  expect(parsePlainJson(text)).toStrictEqual(faultless(text));
}

it('reads all that the full parser reads with no problem, and nothing else', () => {
  fc.assert(fc.property(texts, expectSame), { seed: 1, numRuns: 1000 });
});

it.each([0, 1])('keeps to the same limits, %i past them', (past) => {
  const depth = LIMITS.jsonDepth + past;
  for (const text of [
    '['.repeat(depth) + ']'.repeat(depth),
    `{"${'a'.repeat(LIMITS.nameLength + past)}":1}`,
  ]) {
    expectSame(text);
    expect(parsePlainJson(text) === undefined).toBe(past > 0);
  }
});
