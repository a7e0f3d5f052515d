import { BLOCK_UNITS, type Document, type Units } from "./document.js";

function countIn(block: Units, lineEnd: number, length: number): number {
  let count = 0;
  for (let index = 0; index < length; index++) count += +(block[index] === lineEnd);
  return count;
}

/** Line numbers, which count from 1. They are found from the start, and only as far as somebody asks. */
export class LineIndex {
  readonly #document: Document;
  /** How many lines end before each block. */
  readonly #linesBefore = [0];

  constructor(document: Document) {
    this.#document = document;
  }

  get linesCounted(): number {
    return this.#linesBefore[this.#linesBefore.length - 1];
  }

  /** How many blocks must be counted before `numberAt(offset)` is known. */
  blocksShortOf(offset: number): number {
    return Math.max(0, Math.floor(offset / BLOCK_UNITS) - (this.#linesBefore.length - 1));
  }

  /** Counts one more block. Returns false if no whole one is left. */
  countBlock(): boolean {
    if (this.blocksShortOf(this.#document.length) === 0) return false;
    const block = this.#document.block(this.#linesBefore.length - 1);
    this.#linesBefore.push(this.linesCounted + countIn(block, this.#document.lineEnd, BLOCK_UNITS));
    return true;
  }

  /** The number of the line that `offset` is in, unless that means counting more than `maxBlocks` now. */
  numberAt(offset: number, maxBlocks: number): number | undefined {
    if (this.blocksShortOf(offset) > maxBlocks) return undefined;
    while (this.blocksShortOf(offset) > 0 && this.countBlock());
    const index = Math.floor(offset / BLOCK_UNITS);
    const within = countIn(this.#document.block(index), this.#document.lineEnd, offset % BLOCK_UNITS);
    return this.#linesBefore[index] + within + 1;
  }

  /** Where a line starts, if it does so in the blocks counted so far or in the next. */
  startOf(line: number): number | undefined {
    if (line <= 1) return 0;
    const index = this.#linesBefore.findLastIndex((count) => count < line - 1);
    let offset: number | undefined = index * BLOCK_UNITS;
    for (let count = this.#linesBefore[index]; offset !== undefined && count < line - 1; count++) {
      offset = this.#document.nextLineStart(offset, (index + 1) * BLOCK_UNITS);
    }
    return offset;
  }
}
