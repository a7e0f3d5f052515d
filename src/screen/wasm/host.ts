// What the engine gets from JavaScript, where ../engine/engine.ts describes each. An instance serves one screen of one
// size, so the variables of these files are that screen's state.
export declare const rows: i32;
export declare const cols: i32;

export declare function simpleWidthOf(unit: i32): i32;
export declare function disputedWidthOf(glyph: i32): i32;
export declare function penOfStyle(style: i32): i32;
export declare function factOfPen(pen: i32, fact: i32): i32;
export declare function penForGlyph(glyph: i32, pen: i32): i32;
export declare function spell(sequence: i32, first: i32, second: i32, address: usize, room: i32): i32;
export declare function append(sequence: i32, first: i32, second: i32, length: i32): i32;
export declare function spill(length: i32): i32;
