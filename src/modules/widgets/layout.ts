import { type Intrinsic, intrinsic, optional, param, stackIntrinsic } from "../../lang/runtime/intrinsic.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { IntType } from "../../lang/runtime/types.js";
import { type Block, centered, drawBlock, inset, splitColumns, splitRows } from "../../widgets/index.js";
import { ConstraintKind } from "./catalog.js";
import { arrayOf, RegionKind, Styled } from "./kinds.js";
import { type Fields, optionsFrom, qualifierList } from "./record.js";
import { scriptRect, withRegion } from "./regions.js";

function splitIntrinsic(direction: string, split: typeof splitRows): Intrinsic {
  return stackIntrinsic({
    name: `widget_split_${direction}`,
    usage: `(part, ...) = widget_split_${direction} (region, sizes; gap)`,
    help: `Divide a region into ${direction}. A size is a number of cells, "30%", "fill", "fill 2" or "min 10".`,
    run(interp) {
      const constraints = arrayOf(ConstraintKind).unbox(interp.pop(), interp);
      const rect = RegionKind.unbox(interp.pop(), interp);
      const { gap } = optionsFrom<{ gap: number }>({ gap: IntType }, interp);
      const parts = withRegion(rect, interp, (region) => split(region, constraints, gap));
      for (const part of parts) interp.push(RegionKind.box(scriptRect(part)));
    },
  });
}

export function layoutIntrinsics(): Intrinsic[] {
  const regionParam = param("region", RegionKind);
  const blockFields: Fields<Block> = { title: Styled, footer: Styled, focused: IntFlag, padding: IntType };
  return [
    intrinsic({
      name: "widget_screen",
      params: [],
      returns: RegionKind,
      help: "The region of the whole screen. A region is a struct with row, col, rows and cols.",
      run: (interp) => withRegion({}, interp, scriptRect),
    }),
    splitIntrinsic("rows", splitRows),
    splitIntrinsic("columns", splitColumns),
    intrinsic({
      name: "widget_centered",
      params: [regionParam, param("rows", IntType), param("cols", IntType)],
      returns: RegionKind,
      help: "The middle of a region, at most this large.",
      run: (rect, rows, cols, interp) =>
        withRegion(rect, interp, (region) => scriptRect(centered(region, { rows, cols }))),
    }),
    intrinsic({
      name: "widget_inset",
      params: [regionParam, param("rows", IntType), optional("cols", IntType)],
      returns: RegionKind,
      help: "A region less a margin of rows above and below, and of cols at each side.",
      run: (rect, rows, cols, interp) => withRegion(rect, interp, (region) => scriptRect(inset(region, rows, cols))),
    }),
    intrinsic({
      name: "widget_draw_block",
      params: [regionParam],
      returns: RegionKind,
      usage: `inside = widget_draw_block (region${qualifierList(blockFields)})`,
      help: "Clear a region and frame it.",
      run: (rect, interp) =>
        withRegion(rect, interp, (region, theme) =>
          scriptRect(drawBlock(region, optionsFrom(blockFields, interp), theme)),
        ),
    }),
  ];
}
