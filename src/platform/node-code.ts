/** Maps machine code through koffi. A page is first writable and then executable, and never both. */

import { createRequire } from 'node:module';
import { NativeUnavailable, type CodeMapper, type NativeEntry } from '../engine/backends/backend.js';

type Foreign = (...args: unknown[]) => unknown;

/** What is used of koffi, which may not be installed. */
interface Koffi {
  load(library: string): { func(name: string, result: string, parameters: string[]): Foreign };
  proto(result: string, parameters: string[]): unknown;
  decode(pointer: bigint, type: unknown): NativeEntry;
}

interface Pages {
  /** Fresh pages that can be read and written. */
  allocate(bytes: number): bigint | undefined;
  copy: Foreign;
  /** Makes them executable and no longer writable. */
  seal(pointer: bigint, bytes: number): boolean;
  free(pointer: bigint, bytes: number): void;
  /** Hints that a heap should get huge pages, which spare a fault and a look-up for every row of a buffer. */
  preferHuge?(heap: Uint8Array): void;
}

const [POINTER, SIZE] = ['void *', 'size_t'];
const LARGE_HEAP = 2 ** 24;

function linuxPages(koffi: Koffi): Pages {
  const [READ, WRITE, EXECUTE, PRIVATE_ANONYMOUS, HUGE_PAGES] = [1, 2, 4, 0x22, 14];
  const libc = koffi.load('libc.so.6');
  // Throws with any other C library, on which this has not been run.
  libc.func('gnu_get_libc_version', POINTER, []);
  const map = libc.func('mmap', 'intptr_t', [POINTER, SIZE, 'int', 'int', 'int', 'long']);
  const protect = libc.func('mprotect', 'int', [POINTER, SIZE, 'int']);
  const advise = libc.func('madvise', 'int', [POINTER, SIZE, 'int']);
  return {
    allocate(bytes) {
      const address = BigInt(map(null, bytes, READ | WRITE, PRIVATE_ANONYMOUS, -1, 0) as number | bigint);
      return address === -1n ? undefined : address;
    },
    copy: libc.func('memcpy', POINTER, [POINTER, POINTER, SIZE]),
    seal: (pointer, bytes) => protect(pointer, bytes, READ | EXECUTE) === 0,
    free: libc.func('munmap', 'int', [POINTER, SIZE]),
    preferHuge: (heap) => advise(heap, heap.length, HUGE_PAGES),
  };
}

function windowsPages(koffi: Koffi): Pages {
  const [COMMIT_AND_RESERVE, RELEASE, READ_WRITE, EXECUTE_READ, THIS_PROCESS] = [0x3000, 0x8000, 4, 0x20, -1];
  const kernel = koffi.load('kernel32.dll');
  const allocate = kernel.func('VirtualAlloc', POINTER, [POINTER, SIZE, 'uint32', 'uint32']);
  const protect = kernel.func('VirtualProtect', 'int', [POINTER, SIZE, 'uint32', POINTER]);
  const flush = kernel.func('FlushInstructionCache', 'int', ['intptr_t', POINTER, SIZE]);
  const free = kernel.func('VirtualFree', 'int', [POINTER, SIZE, 'uint32']);
  return {
    allocate: (bytes) =>
      (allocate(null, bytes, COMMIT_AND_RESERVE, READ_WRITE) as bigint | null) ?? undefined,
    copy: kernel.func('RtlMoveMemory', 'void', [POINTER, POINTER, SIZE]),
    seal: (pointer, bytes) =>
      protect(pointer, bytes, EXECUTE_READ, new Uint32Array(1)) !== 0 &&
      flush(THIS_PROCESS, pointer, bytes) !== 0,
    free: (pointer) => free(pointer, 0, RELEASE),
  };
}

/** The systems on which native kernels have been run. */
const SYSTEMS: Partial<Record<string, (koffi: Koffi) => Pages>> = { linux: linuxPages, win32: windowsPages };

function openMapper(): CodeMapper {
  const system = SYSTEMS[process.platform];
  if (!system || process.arch !== 'x64' || 'bun' in process.versions || 'deno' in process.versions)
    throw new Error('It has not been run on this system.');
  const koffi = createRequire(import.meta.url)('koffi') as Koffi;
  const pages = system(koffi);
  const signature = koffi.proto('uint32', [POINTER, 'uint32', 'uint32', 'uint32']);
  // A kernel that the cache has dropped may be waiting for a page, so only the collector knows when it is done.
  const unused = new FinalizationRegistry<[bigint, number]>((mapping) => pages.free(...mapping));
  // A heap that grows gets a new view.
  const hinted = new WeakSet<Uint8Array>();

  return (bytes) => {
    const pointer = pages.allocate(bytes.length);
    if (pointer === undefined) throw new Error('There is no memory for its code.');
    pages.copy(pointer, bytes, bytes.length);
    if (!pages.seal(pointer, bytes.length)) {
      pages.free(pointer, bytes.length);
      throw new Error('The system forbids new code.');
    }
    const entry = koffi.decode(pointer, signature);
    unused.register(entry, [pointer, bytes.length]);
    return (heap, frame, limit, resumption) => {
      if (heap.length >= LARGE_HEAP && !hinted.has(heap)) {
        hinted.add(heap);
        pages.preferHuge?.(heap);
      }
      return entry(heap, frame, limit, resumption);
    };
  };
}

let mapper: CodeMapper | undefined;

/** Loads koffi on its first call. */
export const mapCode: CodeMapper = (bytes) => {
  try {
    return (mapper ??= openMapper())(bytes);
  } catch (cause) {
    throw new NativeUnavailable(`The native back end cannot run. ${(cause as Error).message}`, { cause });
  }
};

export function prepareMapper(): void {
  try {
    mapper ??= openMapper();
  } catch {
    // `mapCode` gives the reason, if it is ever called.
  }
}
