/** Made from docs/ by `scripts/manual-plugin.mjs`. */
declare module 'virtual:manual' {
  const pages: import('./search').Page[];
  export default pages;
}
