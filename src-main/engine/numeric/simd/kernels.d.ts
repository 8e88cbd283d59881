declare module 'virtual:kernels' {
  /** The WebAssembly built from `assembly/`, in base64. */
  const binary: string;
  export default binary;
}
