import { expect, test } from "vitest";
import { driveExample } from "../support/doc-examples.js";
import { driveNode } from "../support/drive.js";

test("a script reads and fills in capabilities", async () => {
  const script = driveNode("dist/slsh.cjs", [
    "-e",
    `require ("sltt");
    vmessage ("%d %d %d %S", SLtt_Screen_Cols, sltt_tgetnum ("Co"), sltt_tgetflag ("am"), sltt_tgetstr ("zz"));
    message (substr (sltt_tparm (sltt_tgetstr ("setaf"), 200), 2, -1));
    vmessage ("%d %d", sltt_set_color (1, NULL, "nosuch", "red"), sltt_get_color_object (1) | SLTT_BOLD_MASK);
    try { sltt_set_cursor_shape ("star"); } catch InvalidParmError: { message ("refused"); }`,
  ]);
  await script.waitForExit();
  expect(script.screen.text()).toBe("80 256 1 NULL\n[38;5;200m\n-1 16778752\nrefused");
});

test("the manual's script writes in colour among its own output, and leaves none behind", async () => {
  const script = driveExample("docs/terminal.md", "warning.sl");
  await script.waitForExit();
  script.screen.write("$");
  expect(script.screen.text()).toBe("This terminal has 256 colours.\nCareful!\n$");
  expect(["This", "Careful", "$"].map((text) => script.screen.cell(script.screen.find(text)).style)).toEqual([
    {},
    { fg: 11, bold: true },
    {},
  ]);
});
