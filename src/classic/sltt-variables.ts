// SLtt's global variables. C's `SLtt_Ignore_Beep = 0` is written `SLtt.Ignore_Beep = 0`; either name reads it.
// Loading a terminal's description sets all but that one.

/** The size that SLsmg takes when it starts. `SLtt_get_screen_size` sets these two. */
export let SLtt_Screen_Rows = 24;
export let SLtt_Screen_Cols = 80;
/** With 0 colour objects are monochrome. Any other value gives a terminal that lists no colours ANSI's eight. */
export let SLtt_Use_Ansi_Colors = 0;
/** Unless it is 0, SLsmg redraws rows that have moved. */
export let SLtt_Term_Cannot_Scroll = 0;
/** Unless it is 0, SLsmg inserts no characters. */
export let SLtt_Term_Cannot_Insert = 0;
/** What `SLtt_beep` does: 1 rings, 2 flashes, 3 does both and 0 nothing. */
export let SLtt_Ignore_Beep = 1;

export const SLtt = {
  get Screen_Rows(): number {
    return SLtt_Screen_Rows;
  },
  set Screen_Rows(value: number) {
    SLtt_Screen_Rows = value | 0;
  },
  get Screen_Cols(): number {
    return SLtt_Screen_Cols;
  },
  set Screen_Cols(value: number) {
    SLtt_Screen_Cols = value | 0;
  },
  get Use_Ansi_Colors(): number {
    return SLtt_Use_Ansi_Colors;
  },
  set Use_Ansi_Colors(value: number) {
    SLtt_Use_Ansi_Colors = value | 0;
  },
  get Term_Cannot_Scroll(): number {
    return SLtt_Term_Cannot_Scroll;
  },
  set Term_Cannot_Scroll(value: number) {
    SLtt_Term_Cannot_Scroll = value | 0;
  },
  get Term_Cannot_Insert(): number {
    return SLtt_Term_Cannot_Insert;
  },
  set Term_Cannot_Insert(value: number) {
    SLtt_Term_Cannot_Insert = value | 0;
  },
  get Ignore_Beep(): number {
    return SLtt_Ignore_Beep;
  },
  set Ignore_Beep(value: number) {
    SLtt_Ignore_Beep = value | 0;
  },
};
