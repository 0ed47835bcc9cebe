/** One of OpenCC's tables, as `from to|from to`. */
declare module 'opencc-js/dict/*' {
  const table: string;
  export default table;
}
