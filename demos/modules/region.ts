// A module in TypeScript: regions of a plane, written as astronomers write them, such as "circle(4200,3200,60.3)".
//
//   SLANG_MODULE_PATH=demos/modules slsh -e 'import ("region"); vmessage ("%.2f", regArea (regParse ("box(0,0,2,3)")));'
//
// It imports only types, so it runs in slsh and in any program that embeds the interpreter.
import type { Namespace } from "slang-tui/interpreter";

/** A shape about the origin. */
interface Shape {
  readonly area: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  contains(x: number, y: number): boolean;
}

const ellipse = (a: number, b: number): Shape => ({
  area: Math.PI * a * b,
  halfWidth: a,
  halfHeight: b,
  contains: (x, y) => Math.hypot(x / a, y / b) <= 1,
});

/** Each takes the sizes that follow the centre, and gives nothing if they make no shape. */
const SHAPES: Readonly<Record<string, (...sizes: number[]) => Shape | undefined>> = {
  circle: (radius) => ellipse(radius, radius),
  ellipse,
  annulus(inner, outer) {
    const disc = ellipse(outer, outer);
    const contains = (x: number, y: number) => Math.hypot(x, y) >= inner && disc.contains(x, y);
    return inner <= outer ? { ...disc, area: disc.area - Math.PI * inner ** 2, contains } : undefined;
  },
  box: (width, height) => ({
    area: width * height,
    halfWidth: width / 2,
    halfHeight: height / 2,
    contains: (x, y) => Math.abs(x) <= width / 2 && Math.abs(y) <= height / 2,
  }),
};

const DECIMAL = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/;

class Region {
  constructor(
    readonly kind: string,
    public x: number,
    public y: number,
    readonly sizes: readonly number[],
    readonly shape: Shape,
  ) {}
}

function parse(text: string): Region | null {
  const [, kind = "", list = ""] = /^\s*([a-z]+)\s*\((.*)\)\s*$/s.exec(text.toLowerCase()) ?? [];
  const numbers = list.split(",").map((word) => (DECIMAL.test(word) ? Number(word) : Number.NaN));
  if (!Object.hasOwn(SHAPES, kind) || !numbers.every(Number.isFinite)) return null;
  const [x, y, ...sizes] = numbers;
  const areSizesRight = sizes.length === SHAPES[kind].length && sizes.every((size) => size >= 0);
  const shape = areSizesRight && SHAPES[kind](...sizes);
  return shape ? new Region(kind, x, y, sizes, shape) : null;
}

export default function region(slang: Namespace): void {
  const RegionType = slang.defineType("Region_Type", {
    class: Region,
    fields: { kind: "string", x: "double", y: "double" },
    writable: ["x", "y"],
    text: ({ kind, x, y, sizes }) => `${kind}(${[x, y, ...sizes]})`,
  });

  slang.defineFunction("regParse", {
    params: ["string"],
    returns: { nullable: RegionType },
    help: "Read circle(x,y,r), annulus(x,y,inner,outer), ellipse(x,y,rx,ry) or box(x,y,w,h). Other text gives NULL.",
    run: parse,
  });

  slang.defineFunction("regArea", {
    params: [RegionType],
    returns: "double",
    help: "The area of a region.",
    run: ({ shape }) => shape.area,
  });

  slang.defineFunction("regExtent", {
    params: [RegionType],
    returns: ["double", "double", "double", "double"],
    help: "The least x and y of a region, and then the greatest.",
    run: ({ x, y, shape }) => [x - shape.halfWidth, y - shape.halfHeight, x + shape.halfWidth, y + shape.halfHeight],
  });

  // The coordinates are the script's own arrays, not copies.
  slang.defineFunction("regInsideRegion", {
    params: [RegionType, { array: "double" }, { array: "double" }],
    returns: { array: "int" },
    help: "For each point, 1 if the region contains it, otherwise 0.",
    run({ x, y, shape }, xs, ys) {
      if (xs.length !== ys.length) throw new RangeError(`There are ${xs.length} values of x, and ${ys.length} of y`);
      return Int32Array.from(xs, (each, i) => Number(shape.contains(each - x, ys[i] - y)));
    },
  });
}
