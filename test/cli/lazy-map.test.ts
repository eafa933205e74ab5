import { expect, it, vi } from 'vitest';
import { LazyMap } from '../../src/cli/lazy-map.js';
import { matchName } from '../../src/graph/names.js';

function offered() {
  const [map, make] = [new LazyMap(), vi.fn((value) => value)];
  map.offer('Blur', () => make(1));
  map.offer('Wave', () => make(2));
  return { map, make };
}

it('makes a value once, and none to tell its keys', () => {
  const { map, make } = offered();
  expect([map.size, map.has('Wave'), matchName('blur', map), map.get('Mix')]).toEqual([
    2,
    true,
    'Blur',
    undefined,
  ]);
  expect([map.get('Wave'), map.get('Wave')]).toEqual([2, 2]);
  expect(make.mock.calls).toEqual([[2]]);
});

it('lists every value, in the order of the offers', () => {
  const visited = [];
  offered().map.forEach((value) => visited.push(value));
  for (const values of [visited, offered().map.values(), new Map(offered().map).values()])
    expect([...values]).toEqual([1, 2]);
});
