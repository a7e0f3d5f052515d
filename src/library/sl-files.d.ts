/** The text of an S-Lang file. Both esbuild and vitest embed it. */
declare module "*.sl?raw" {
  const source: string;
  export default source;
}
