/** JSON, by EPSG code: the name, the PROJ definition, and the area of use as north, west, south and east. */
declare module 'virtual:projections' {
  const register: string;
  export default register;
}
