// Numbers with 96 binary places, for working out tables to more digits than a double has.
export const FRACTION_BITS = 96n;
export const ONE = 1n << FRACTION_BITS;

export const toNumber = (fixed: bigint): number => Number(fixed) / Number(ONE);
export const toFixed = (number: number): bigint => BigInt(number * Number(ONE));
