/**
 * Finding pages. Native code never calls JavaScript: when its cache misses, the kernel notes where it is and
 * returns, and the host finds the page and calls it again.
 */

import { PAGE_CACHE_BYTES } from '../frame-layout.js';
import type { Segment } from '../steps.js';
import { at, RAX, RCX, R12, type Address } from './assembler.js';
import { PAUSE } from './kernel.js';
import { AVX } from './opcodes.js';
import { emitEnd } from './segment.js';
import { CURSORS, FRAME_AT, LAST_PLACE, ROW_AT, type Writer } from './writer.js';

const [CURSOR, ENTRY] = CURSORS;
const [X, Y] = [RCX, R12];

/** Each pass finds one texel's page, and gives it to the run of texels that share it. */
export function emitPages(writer: Writer, { members, rate }: Segment): void {
  const { program, plan } = writer;
  const { args, imm } = program.code[members[0]!]!;
  const inRow = (value: number) => at(CURSOR, plan.buffers.get(value)!);
  const [x, y] = args.map((arg) => writer.evenWord(arg, rate) ?? inRow(arg)) as [Address, Address];
  const inEntry = (offset: number) => at(FRAME_AT, plan.pageCaches + imm * PAGE_CACHE_BYTES + offset, ENTRY);
  const note = (offset: number) => at(FRAME_AT, plan.scratch + offset);

  writer.scalar('mov', CURSOR, FRAME_AT, 64);
  const resumption = writer.resumptions.push(writer.length);
  emitEnd(writer, rate);
  const top = writer.length;
  writer.scalar('mov', X, x).scalar('mov', Y, y);
  writer.scalar('mov', ENTRY, Y).immediate('and', ENTRY, 15).immediate('shl', ENTRY, 4);
  writer.scalar('mov', RAX, X).immediate('and', RAX, 15).scalar('or', ENTRY, RAX).immediate('shl', ENTRY, 4);
  const misses = [
    writer.scalar('cmp', X, inEntry(0)).jump('unequal'),
    writer.scalar('cmp', Y, inEntry(4)).jump('unequal'),
  ];
  const hit = writer.immediate('cmp', inEntry(8), 0).jump('unequal');

  for (const miss of misses) writer.land(miss);
  writer.scalar('store', X, inEntry(0)).scalar('store', Y, inEntry(4));
  writer.scalar('lea', RAX, inEntry(0)).scalar('sub', RAX, FRAME_AT).scalar('store', RAX, note(PAUSE.entry));
  writer.scalar('sub', CURSOR, FRAME_AT).scalar('store', CURSOR, note(PAUSE.column));
  writer.scalar('store', ROW_AT, note(PAUSE.row));
  writer.exits.push(writer.immediate('mov', RAX, resumption).jump('always'));

  writer.land(hit).whole(AVX.splat, 0, 0, inEntry(8)).whole(AVX.store, 0, 0, inRow(members[0]!));
  writer.apply('ieq', 0, 0, 0);
  for (const word of [x, y].filter(({ base }) => base === CURSOR))
    writer.whole(AVX.splat, 1, 0, word).apply('ieq', 1, 1, word).apply('and', 0, 0, 1);
  // Adding 1 carries through the lanes that are equal to the first.
  writer.signs(RAX, 0).immediate('add', RAX, 1).scalar('lowestBit', RAX, RAX);
  writer.scalar('lea', CURSOR, at(CURSOR, 0, RAX, 2), 64);
  writer.scalar('cmp', CURSOR, LAST_PLACE, 64).jump('below', top);
}
