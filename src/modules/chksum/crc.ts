// Cyclic redundancy checks of 8, 16 and 32 bits, with the parameters of the usual catalogue.

export type CrcWidth = 8 | 16 | 32;

export interface CrcModel {
  readonly poly: number;
  readonly seed: number;
  /** Whether each input byte, and the result, is read with its bits in reverse order. */
  readonly refin: boolean;
  readonly refout: boolean;
  readonly xorout: number;
}

const plain = (poly: number, seed = 0, xorout = 0): CrcModel => ({ poly, seed, refin: false, refout: false, xorout });
const reflected = (poly: number, seed = 0, xorout = 0): CrcModel => ({ poly, seed, refin: true, refout: true, xorout });

const ALL_32 = 0xffff_ffff;

/** The polynomial of a model that names none. */
export const DEFAULT_POLY = { 8: 0x07, 16: 0x1021, 32: 0x8141_41ab } as const;

/** Names are in lower case with no - or _. The empty name is the default. */
export function standardModels(): Record<CrcWidth, Record<string, CrcModel>> {
  return {
    8: {
      "": plain(0xd5),
      cdma2000: plain(0x9b, 0xff),
      darc: reflected(0x39),
      dvbs2: plain(0xd5),
      ebu: reflected(0x1d, 0xff),
      icode: plain(0x1d, 0xfd),
      itu: plain(0x07, 0, 0x55),
      maxim: reflected(0x31),
      rohc: reflected(0x07, 0xff),
      wcdma: reflected(0x9b),
    },
    16: {
      "": plain(0x1021, 0xffff),
      a: reflected(0x1021, 0xc6c6),
      arc: reflected(0x8005),
      augccitt: plain(0x1021, 0x1d0f),
      buypass: plain(0x8005),
      ccitt0: plain(0x1021, 0xffff),
      cdma2000: plain(0xc867, 0xffff),
      dds110: plain(0x8005, 0x800d),
      dectr: plain(0x0589, 0, 1),
      dectx: plain(0x0589),
      dnp: reflected(0x3d65, 0, 0xffff),
      en13757: plain(0x3d65, 0, 0xffff),
      genibus: plain(0x1021, 0xffff, 0xffff),
      kermit: reflected(0x1021),
      maxim: reflected(0x8005, 0, 0xffff),
      mcrf4xx: reflected(0x1021, 0xffff),
      modbus: reflected(0x8005, 0xffff),
      riello: reflected(0x1021, 0xb2aa),
      t10dif: plain(0x8bb7),
      teledisk: plain(0xa097),
      tms37157: reflected(0x1021, 0x89ec),
      usb: reflected(0x8005, 0xffff, 0xffff),
      x25: reflected(0x1021, 0xffff, 0xffff),
      xmodem: plain(0x1021),
    },
    32: {
      "": reflected(0x04c1_1db7, ALL_32, ALL_32),
      bzip2: plain(0x04c1_1db7, ALL_32, ALL_32),
      c: reflected(0x1edc_6f41, ALL_32, ALL_32),
      d: reflected(0xa833_982b, ALL_32, ALL_32),
      jamcrc: reflected(0x04c1_1db7, ALL_32),
      mpeg2: plain(0x04c1_1db7, ALL_32),
      posix: plain(0x04c1_1db7, 0, ALL_32),
      q: plain(0x8141_41ab),
      xfer: plain(0xaf),
    },
  };
}

function reverseBits(value: number, width: number): number {
  let reversed = 0;
  for (let bit = 0; bit < width; bit++) reversed = (reversed << 1) | ((value >>> bit) & 1);
  return reversed;
}

/** A model made ready to run. Whatever the width, the register sits in the top bits of 32, so one loop serves. */
export class CrcAlgorithm {
  readonly initial: number;
  readonly #table = new Int32Array(256);
  /** Each byte as the register takes it. */
  readonly #input = new Uint8Array(256);

  constructor(
    readonly width: CrcWidth,
    readonly model: CrcModel,
  ) {
    const poly = model.poly << (32 - width);
    this.initial = model.seed << (32 - width);
    for (let byte = 0; byte < 256; byte++) {
      let register = byte << 24;
      for (let bit = 0; bit < 8; bit++) register = register < 0 ? (register << 1) ^ poly : register << 1;
      this.#table[byte] = register;
      this.#input[byte] = model.refin ? reverseBits(byte, 8) : byte;
    }
  }

  hasModel(model: CrcModel): boolean {
    return (Object.keys(model) as (keyof CrcModel)[]).every((key) => model[key] === this.model[key]);
  }

  advance(start: number, bytes: string): number {
    const table = this.#table;
    const input = this.#input;
    let register = start;
    for (let index = 0; index < bytes.length; index++) {
      register = (register << 8) ^ table[(register >>> 24) ^ input[bytes.charCodeAt(index)]];
    }
    return register;
  }

  /** Only the low `width` bits count. */
  finish(register: number): number {
    const value = register >>> (32 - this.width);
    return (this.model.refout ? reverseBits(value, this.width) : value) ^ this.model.xorout;
  }
}
