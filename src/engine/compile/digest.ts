import type { Program } from './program.js';

/** A quick 96-bit content hash, for cache keys. It is not meant to resist an attacker. */
export class Digest {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x299f31d0;

  word(word: number): this {
    const a = Math.imul(this.a ^ word, 0x85ebca6b);
    const b = Math.imul(this.b + word, 0xc2b2ae35);
    const c = Math.imul(this.c ^ word, 0x27d4eb2f);
    this.a = ((a ^ (a >>> 15)) + b) | 0;
    this.b = ((b ^ (b >>> 13)) + c) | 0;
    this.c = ((c ^ (c >>> 16)) + this.a) | 0;
    return this;
  }

  words(words: ArrayLike<number>): this {
    this.word(words.length);
    for (let index = 0; index < words.length; index++) this.word(words[index]!);
    return this;
  }

  text(text: string): this {
    this.word(text.length);
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
    return this;
  }

  join({ a, b, c }: Digest): this {
    return this.word(a).word(b).word(c);
  }

  toString(): string {
    return [this.a, this.b, this.c].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
  }
}

const OP_WORDS: Record<string, number> = {};

export function digestProgram({ code, stores, step }: Program): string {
  const digest = new Digest().words(step);
  for (let index = 0; index < code.length; index++) {
    const { op, args, imm } = code[index]!;
    // In base 36, an operation's name is one word.
    digest.word((OP_WORDS[op] ??= parseInt(op, 36) | 0));
    for (let place = 0; place < args.length; place++) digest.word(args[place]!);
    digest.word(imm).word(args.length);
  }
  for (const { words, bytes } of stores) digest.words(words).word(bytes);
  return digest.toString();
}
