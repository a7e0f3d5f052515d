import { existsSync } from "node:fs";
import { test } from "vitest";

/**
 * A `test` for checks that need a file from a Debian package. Without the file they are reported as skipped,
 * except under REQUIRE_REFERENCE (set by .ci/run), where they fail.
 */
export function testNeeding(path, debianPackage) {
  if (existsSync(path)) return test;
  return (name) =>
    test(name, ({ skip }) => {
      const reason = `needs ${path} from the Debian package ${debianPackage}`;
      if (process.env.REQUIRE_REFERENCE) throw new Error(reason);
      skip(reason);
    });
}
