import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/global-setup.js",
    // Forks rather than threads, because tests change signal handlers and the working folder.
    pool: "forks",
    // Much of the time goes in waiting for child programs, so no core is kept spare.
    maxWorkers: availableParallelism(),
    // Loading the sources once per worker instead of once per file halves the run.
    isolate: false,
    // A guard against hangs only: no test judges speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
