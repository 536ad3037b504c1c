/** The bundler copies such a file, and gives its address. */
declare module "*.xz" {
  const url: string;
  export default url;
}
