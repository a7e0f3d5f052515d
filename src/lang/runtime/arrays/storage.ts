// Where an array keeps its elements: in a typed array if they are numbers, otherwise in a plain array of values.
// A Complex takes two places of a Float64Array, the real part first.
import type { DataType } from "../data-type.js";
import { Errors, SlangError } from "../errors.js";
import { Rank } from "../numbers/ranks.js";
import { UserType } from "../struct.js";
import { DataTypeType, UndefinedType } from "../types.js";
import type { Value } from "../values.js";

export type NumberData =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type LongData = BigInt64Array | BigUint64Array;
export type ArrayData = NumberData | LongData | Value[];

/** The most values in a list, or in an array that is not numeric. V8 ends the process rather than go much higher. */
export const MAX_VALUES = 100_000_000;

/** The same for arrays of a typedef'd struct, whose elements are all made at once. */
const MAX_INSTANCES = 20_000_000;

export function checkValueCount(count: number, limit = MAX_VALUES): void {
  if (count > limit)
    throw new SlangError(Errors.Malloc, `Not enough memory for ${count} values: the limit is ${limit}`);
}

// V8 keeps a typed array of up to 64 bytes on its heap. A larger one gets a buffer from malloc, which costs ten times as
// much, so those of middling size are cut from a shared slab, as Node's Buffers are. No part of a slab is used twice.
const MAX_HEAP_BYTES = 64;
export const MAX_PIECE_BYTES = 4096;
const SLAB_BYTES = 16384;

let slab: ArrayBuffer | undefined;
let slabUsed = 0;

/** So many bytes of arrays cost more in page faults, and so many buffers in locking, than it takes to prepare for them. */
const HEAVY_BYTES = 12 << 20;
const MANY_BUFFERS = 4000;

/** Each is called once. */
interface AllocationHooks {
  onManyBytes(): void;
  onManyBuffers(): void;
}

let hooks: AllocationHooks | undefined;
let bytesUntilHeavy = HEAVY_BYTES;
let buffersUntilMany = MANY_BUFFERS;

/** For a host that owns its process. */
export function onHeavyAllocation(given: AllocationHooks): void {
  hooks = given;
}

function countBuffer(bytes: number): void {
  if (buffersUntilMany > 0 && --buffersUntilMany === 0) hooks?.onManyBuffers();
  if (bytesUntilHeavy <= 0) return;
  bytesUntilHeavy -= bytes;
  if (bytesUntilHeavy <= 0) hooks?.onManyBytes();
}

type Layout<T> = {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
};

function zeros<T>(layout: Layout<T>, length: number): T {
  const bytes = length * layout.BYTES_PER_ELEMENT;
  if (bytes > MAX_PIECE_BYTES) countBuffer(bytes);
  if (bytes <= MAX_HEAP_BYTES || bytes > MAX_PIECE_BYTES) return new layout(length);
  if (!slab || slabUsed + bytes > SLAB_BYTES) {
    countBuffer(SLAB_BYTES);
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const start = slabUsed;
  slabUsed += (bytes + 7) & ~7;
  return new layout(slab, start, length);
}

/** Up to this length, a loop beats a call of `fill`. */
const MAX_LOOP_FILL = 32;

function nulls(length: number): Value[] {
  checkValueCount(length);
  const values = new Array<Value>(length);
  if (length > MAX_LOOP_FILL) return values.fill(null);
  for (let i = 0; i < length; i++) values[i] = null;
  return values;
}

export const allocateChars = (length: number): Int8Array => zeros(Int8Array, length);
export const allocateInts = (length: number): Int32Array => zeros(Int32Array, length);
const allocateDoubles = (length: number): Float64Array => zeros(Float64Array, length);

/** Storage that holds zeros or NULLs. A typed array may be a view of a larger buffer. */
export function allocate(type: DataType, length: number): ArrayData {
  switch (type.id) {
    case Rank.Double:
      return allocateDoubles(length);
    case Rank.Int:
      return allocateInts(length);
    case Rank.Char:
      return allocateChars(length);
    default:
      return type.isNumeric ? zeros(LAYOUTS[type.id], placesFor(type, length)) : nulls(length);
  }
}

const LAYOUTS: Readonly<Record<number, Layout<NumberData | LongData>>> = {
  [Rank.Char]: Int8Array,
  [Rank.UChar]: Uint8Array,
  [Rank.Short]: Int16Array,
  [Rank.UShort]: Uint16Array,
  [Rank.Int]: Int32Array,
  [Rank.UInt]: Uint32Array,
  [Rank.Long]: BigInt64Array,
  [Rank.ULong]: BigUint64Array,
  [Rank.Float]: Float32Array,
  [Rank.Double]: Float64Array,
  [Rank.Complex]: Float64Array,
};

const placesFor = ({ id }: DataType, length: number) => (id === Rank.Complex ? 2 * length : length);

/** The bytes in an element of a numeric type. */
export const widthOf = (type: DataType): number => placesFor(type, LAYOUTS[type.id].BYTES_PER_ELEMENT);

/** Storage for a numeric type in the buffer of other storage, which must have that to itself. */
export function viewOf(type: DataType, { buffer }: NumberData, length: number): ArrayData {
  return new LAYOUTS[type.id](buffer as ArrayBuffer, 0, placesFor(type, length));
}

/** Storage as a script's `Type[length]` finds it. */
export function allocateInitialized(type: DataType, length: number): ArrayData {
  if (type instanceof UserType) {
    checkValueCount(length, MAX_INSTANCES);
    return Array.from({ length }, () => type.shape.create());
  }
  const data = allocate(type, length);
  return type === DataTypeType ? (data as Value[]).fill(UndefinedType) : data;
}
