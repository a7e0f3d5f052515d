// What `foreach` walks: arrays, lists, assocs, strings, and any type with an `iterate` of its own.
import { decodeChar, nextCharIndex } from "../../text/byte-string.js";
import { SlArray } from "./arrays/array.js";
import { Assoc, type Listing } from "./assoc.js";
import type { Cursor } from "./data-type.js";
import { Errors, invalidParameter, SlangError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import { List } from "./list.js";
import { type FieldKey, fieldKey, Struct } from "./struct.js";
import { StringType } from "./types.js";
import { BString, makeUChar, makeUInt, typeOf, type Value } from "./values.js";

/** It reads the length at each step, because a list may grow or shrink under the loop. */
class SequenceCursor implements Cursor {
  #position = 0;

  constructor(private readonly sequence: SlArray | List) {}

  next(): Value | undefined {
    return this.#position < this.sequence.length ? this.sequence.get(this.#position++) : undefined;
  }
}

class ByteCursor implements Cursor {
  #position = 0;

  constructor(private readonly bytes: string) {}

  next(): Value | undefined {
    return this.#position < this.bytes.length ? makeUChar(this.bytes.charCodeAt(this.#position++)) : undefined;
  }
}

/** An invalid byte comes as its negative, and as an Int. */
class CharacterCursor implements Cursor {
  #position = 0;

  constructor(private readonly bytes: string) {}

  next(): Value | undefined {
    if (this.#position >= this.bytes.length) return undefined;
    const code = decodeChar(this.bytes, this.#position);
    this.#position = nextCharIndex(this.bytes, this.#position);
    return code < 0 ? code : makeUInt(code);
  }
}

/** Walks the keys that there were at the start, less those that have gone since. */
class AssocCursor implements Cursor {
  readonly width: number;
  second: Value = null;
  readonly #listing: Listing;
  readonly #givesKeys: boolean;
  #position = 0;

  constructor(
    private readonly assoc: Assoc,
    using: readonly string[],
  ) {
    const unknown = using.find((word) => word !== "keys" && word !== "values");
    if (unknown !== undefined) {
      throw new SlangError(Errors.NotImplemented, `using '${unknown}' not supported by Assoc_Type`);
    }
    this.#listing = assoc.list();
    this.#givesKeys = using.length === 0 || using.includes("keys");
    this.width = using.length === 0 || (this.#givesKeys && using.includes("values")) ? 2 : 1;
  }

  next(): Value | undefined {
    const { keys, order } = this.#listing;
    while (this.#position < order.length) {
      const index = order[this.#position++];
      const key = keys[index];
      const value = this.assoc.entries.getAt(index, key);
      if (value === undefined) continue;
      this.second = value;
      return this.#givesKeys ? key : value;
    }
    return undefined;
  }
}

/** Follows a field from struct to struct. The link is read before the loop's body can change it. */
class ChainCursor implements Cursor {
  constructor(
    private upcoming: Value | undefined,
    private readonly link: FieldKey,
  ) {}

  next(): Value | undefined {
    const current = this.upcoming;
    if (!(current instanceof Struct)) return undefined;
    this.upcoming = current[this.link];
    return current;
  }
}

const wordsOf = (using: readonly Value[]) => using.map((word) => StringType.unbox(word));

function iterateBytes(bytes: string, using: readonly Value[], utf8: boolean): Cursor {
  if (using.length > 1) throw new SlangError(Errors.NumArgs, "'foreach (string) using' takes a single control value");
  const [unit = "bytes"] = wordsOf(using);
  if (unit !== "bytes" && unit !== "chars") throw invalidParameter("Expected foreach (string) using (chars|bytes)");
  return unit === "chars" && utf8 ? new CharacterCursor(bytes) : new ByteCursor(bytes);
}

function iterateChain(first: Struct, using: readonly Value[]): Cursor {
  if (using.length > 1) {
    throw new SlangError(Errors.NotImplemented, "'foreach (Struct_Type) using' requires single control value");
  }
  const name = using.length === 0 ? "next" : StringType.unbox(using[0]);
  return new ChainCursor(first, first.shape.keyOf.get(name) ?? fieldKey(name));
}

/** NULL gives nothing, and a value that holds no others gives itself. */
export function iterate(value: Value, using: readonly Value[], interp: Interpreter): Cursor {
  if (value === null) return new SequenceCursor(new List());
  if (typeof value === "string") return iterateBytes(value, using, interp.utf8);
  if (value instanceof BString) return iterateBytes(value.bytes, using, interp.utf8);
  if (value instanceof Assoc) return new AssocCursor(value, wordsOf(using));
  const type = typeOf(value);
  if (type.behaviour.iterate) return type.behaviour.iterate(value, using, interp);
  if (value instanceof Struct) return iterateChain(value, using);
  if (using.length > 0)
    throw new SlangError(Errors.NotImplemented, `${type.name} does not support 'foreach using' form`);
  return new SequenceCursor(value instanceof SlArray || value instanceof List ? value : new List([value]));
}
