// From data to positions and labels. Charts give blessed-contrib only numbers that are already on its scale, since it
// cannot cope with NaN, with negative numbers or with a range of zero.

/** An array or a typed array. NaN and infinities count as missing. */
export type Values = ArrayLike<number>;

export interface Limits {
  /** The ends of the scale. By default they come from the data. Values beyond them are drawn at them. */
  readonly min?: number;
  readonly max?: number;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** Never empty: with constant or missing data, it reaches to zero or is one wide. */
export function rangeOf(series: readonly Values[], limits: Limits = {}): Range {
  let least = Infinity;
  let greatest = -Infinity;
  for (const values of series) {
    for (let index = 0; index < values.length; index++) {
      if (!Number.isFinite(values[index])) continue;
      least = Math.min(least, values[index]);
      greatest = Math.max(greatest, values[index]);
    }
  }
  if (!(least < greatest)) [least, greatest] = [Math.min(least, 0), Math.max(greatest, 0)];
  const given = (limit: number | undefined) => (Number.isFinite(limit) ? limit : undefined);
  const min = given(limits.min) ?? least;
  const max = given(limits.max) ?? greatest;
  if (min < max) return { min, max };
  const spread = Math.abs(min) || 1;
  return given(limits.min) === undefined && given(limits.max) !== undefined
    ? { min: max - spread, max }
    : { min, max: min + spread };
}

/** Where `value` lies, from 0 at the range's start to 1 at its end; NaN if it is missing. */
export function shareOf(value: number, { min, max }: Range): number {
  // Halved, so that the difference of two huge numbers does not overflow.
  const share = (value / 2 - min / 2) / (max / 2 - min / 2);
  return Number.isFinite(value) ? Math.max(0, Math.min(1, share || 0)) : Number.NaN;
}

/** Round numbers within the range, about `most` of them or fewer. */
export function ticksOf({ min, max }: Range, most: number): number[] {
  const rough = max / Math.max(1, most - 1) - min / Math.max(1, most - 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  const first = Math.ceil(min / step - 1e-9);
  const count = Math.min(most, Math.floor(max / step + 1e-9) - first + 1);
  return count >= 2 ? Array.from({ length: count }, (_, index) => (first + index) * step) : [min, max];
}

const PREFIXES = ["", "k", "M", "G", "T"];

/** At most `digits` significant digits, and from 10,000 on a prefix: "0.25", "1500", "12.3k", "2e-9". */
export function shortNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "?";
  const rounded = (number: number) => Number(number.toPrecision(digits));
  const size = Math.abs(rounded(value));
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  const group = size < 1e4 ? 0 : Math.floor(Math.log10(size) / 3);
  return `${rounded(value / 1000 ** group)}${PREFIXES[group]}`;
}

/** Labels with as few digits as keep them apart. */
export function tickLabels(ticks: readonly number[]): string[] {
  for (let digits = 4; ; digits++) {
    const labels = ticks.map((tick) => shortNumber(tick, digits));
    if (digits === 16 || new Set(labels).size === labels.length) return labels;
  }
}
